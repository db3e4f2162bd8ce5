package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.geotrend.analysis.Json;
import org.jspecify.annotations.Nullable;

/**
 * A change to the catalog, noted on disk before it starts. Renaming the note is the one step that decides it: whoever finds
 * the note undoes the change if that step was not taken, and finishes it if it was.
 *
 * @param before null for a new result
 * @param after null for a removal
 * @param rules the data rules on the new result's layers before the change; null where the note does not say
 */
record Journal(
        Path note,
        @Nullable Publication before,
        @Nullable Publication after,
        @Nullable List<DataRules.Rule> rules) {
    private static final int FORMAT = 1;
    private static final String UNDO = ".undo";
    private static final String FINISH = ".finish";

    static Journal begin(
            Path folder, @Nullable Publication before, @Nullable Publication after, List<DataRules.Rule> rules)
            throws IOException {
        Map<String, Object> json = new HashMap<>(Map.of(
                "format", FORMAT, "rules", rules.stream().map(Journal::toJson).toList()));
        Optional.ofNullable(before).ifPresent(result -> json.put("before", result.toJson()));
        Optional.ofNullable(after).ifPresent(result -> json.put("after", result.toJson()));
        String name = UUID.randomUUID().toString();
        Path draft = folder.resolve(name);
        try {
            Files.writeString(draft, Json.write(json));
            return new Journal(moveDurably(draft, folder.resolve(name + UNDO)), before, after, rules);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Map<String, Object> toJson(DataRules.Rule rule) {
        return Map.of("workspace", rule.workspace(), "layer", rule.layer(), "mode", rule.mode(), "roles", rule.roles());
    }

    private static DataRules.Rule rule(Map<?, ?> json) {
        return new DataRules.Rule(
                Publication.text(json, "workspace"),
                Publication.text(json, "layer"),
                Publication.text(json, "mode"),
                Set.copyOf(Publication.list(json, "roles", String.class)));
    }

    /** Renames a file once all of it is on the disk. A file that goes to another file system is copied, and flushed again. */
    static Path moveDurably(Path from, Path to) throws IOException {
        return flush(Files.move(flush(from), to));
    }

    private static Path flush(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        return path;
    }

    /** Reads a note. A note that was never written to its end stands for no change, since the change starts only afterwards. */
    static Journal read(Path note) throws IOException {
        if (!note.toString().endsWith(UNDO) && !note.toString().endsWith(FINISH)) {
            return new Journal(note, null, null, null);
        }
        if (Json.parse(Files.readString(note)) instanceof Map<?, ?> json
                && Objects.equals(json.get("format"), (double) FORMAT)) {
            return new Journal(
                    note,
                    json.get("before") instanceof Map<?, ?> before ? Publication.of(before) : null,
                    json.get("after") instanceof Map<?, ?> after ? Publication.of(after) : null,
                    json.containsKey("rules")
                            ? Publication.list(json, "rules", Map.class).stream()
                                    .map(Journal::rule)
                                    .toList()
                            : null);
        }
        throw new IOException(note + " is not in format " + FORMAT);
    }

    Journal decide() throws IOException {
        Path decided = note.resolveSibling(String.valueOf(note.getFileName()).replace(UNDO, FINISH));
        return new Journal(Files.move(note, decided, StandardCopyOption.ATOMIC_MOVE), before, after, rules);
    }

    boolean isDecided() {
        return note.toString().endsWith(FINISH);
    }

    /** The results that the change touches. */
    List<Publication> results() {
        return Stream.of(before, after).filter(Objects::nonNull).toList();
    }
}
