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
 */
record Journal(
        Path note, @Nullable Publication before, @Nullable Publication after) {
    private static final int FORMAT = 1;
    private static final String UNDO = ".undo";
    private static final String FINISH = ".finish";

    static Journal begin(Path folder, @Nullable Publication before, @Nullable Publication after) throws IOException {
        Map<String, Object> json = new HashMap<>(Map.of("format", FORMAT));
        Optional.ofNullable(before).ifPresent(result -> json.put("before", result.toJson()));
        Optional.ofNullable(after).ifPresent(result -> json.put("after", result.toJson()));
        String name = UUID.randomUUID().toString();
        Path draft = folder.resolve(name);
        try {
            Files.writeString(draft, Json.write(json));
            return new Journal(moveDurably(draft, folder.resolve(name + UNDO)), before, after);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Renames a file once all of it is on the disk. */
    static Path moveDurably(Path from, Path to) throws IOException {
        try (FileChannel file = FileChannel.open(from, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        // Within one file system this is a rename; a results folder on another is copied to.
        return Files.move(from, to);
    }

    /** Reads a note. One that was cut short stands for no change. */
    static Journal read(Path note) throws IOException {
        if (!note.toString().endsWith(UNDO) && !note.toString().endsWith(FINISH)) {
            return new Journal(note, null, null);
        }
        if (Json.parse(Files.readString(note)) instanceof Map<?, ?> json
                && Objects.equals(json.get("format"), (double) FORMAT)) {
            return new Journal(
                    note,
                    json.get("before") instanceof Map<?, ?> before ? Publication.of(before) : null,
                    json.get("after") instanceof Map<?, ?> after ? Publication.of(after) : null);
        }
        throw new IOException(note + " is not in format " + FORMAT);
    }

    Journal decide() throws IOException {
        Path decided = note.resolveSibling(String.valueOf(note.getFileName()).replace(UNDO, FINISH));
        return new Journal(Files.move(note, decided, StandardCopyOption.ATOMIC_MOVE), before, after);
    }

    boolean isDecided() {
        return note.toString().endsWith(FINISH);
    }

    /** The results that the change touches. */
    List<Publication> results() {
        return Stream.of(before, after).filter(Objects::nonNull).toList();
    }
}
