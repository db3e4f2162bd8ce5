package org.geotrend.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Json;
import org.geotrend.analysis.Version;
import org.jspecify.annotations.Nullable;

/**
 * What a folder's blocks were made from. Blocks of different runs belong together only where all of it is the same.
 *
 * @param parameters the flags that decide the result, by their names in camel case
 * @param inputs a stamp for each file, by its name: the files may move, but not change
 */
record Manifest(Map<String, String> parameters, Map<String, String> inputs) {
    static final String FILE = "manifest.json";

    /** A folder of another version of GeoTrend is taken up as long as it has this format. */
    private static final int FORMAT = 1;

    /** Writes this manifest into an empty folder. It refuses a folder that holds the work of another job. */
    void claim(ResultFolder folder) throws IOException {
        Set<String> names = folder.names();
        // A run that was killed while it wrote the manifest has left only the work folder, with a part of the manifest
        // in it. That counts as empty.
        if (names.isEmpty() || (names.equals(Set.of(ResultFolder.WORK)) && !folder.has(BlockFiles.KEPT))) {
            folder.write(FILE, out -> out.write(Json.write(toJson()) + "\n"));
        } else if (!names.contains(FILE)) {
            throw refusal(folder, "is not empty, and has no " + FILE + " of trend spark");
        }
        check(folder);
    }

    private Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put("version", Version.current());
        json.put("parameters", parameters);
        json.put("inputs", inputs);
        return json;
    }

    /** Refuses a folder whose manifest is not this one. */
    void check(ResultFolder folder) throws IOException {
        Map<?, ?> stored = fields(parse(folder.read(FILE)));
        if (!(stored.get("format") instanceof Double format)) {
            throw refusal(folder, "has a " + FILE + " that is damaged, or another program's");
        }
        if (format != FORMAT) {
            throw refusal(
                    folder,
                    "was made by GeoTrend " + stored.get("version") + " in format " + format.intValue()
                            + ", and this is " + Version.current() + " with format " + FORMAT);
        }
        Map<?, ?> flags = fields(stored.get("parameters"));
        Optional<String> flag = firstDifference(flags, parameters);
        if (flag.isPresent()) {
            String key = flag.get();
            throw refusal(
                    folder,
                    "was made " + describe(key, flags.get(key)) + ", and this run is "
                            + describe(key, parameters.get(key)));
        }
        Map<?, ?> files = fields(stored.get("inputs"));
        Optional<String> file = firstDifference(files, inputs);
        if (file.isPresent()) {
            Object before = files.get(file.get());
            String now = inputs.get(file.get());
            String change = before == null ? "is new" : now == null ? "is gone" : "had " + before + ", and has " + now;
            throw refusal(folder, "was made from other inputs: " + file.get() + " " + change);
        }
    }

    private static @Nullable Object parse(String text) {
        try {
            return Json.parse(text);
        } catch (IOException e) {
            return null;
        }
    }

    private static Map<?, ?> fields(@Nullable Object json) {
        return json instanceof Map<?, ?> map ? map : new HashMap<>();
    }

    private static Optional<String> firstDifference(Map<?, ?> stored, Map<String, String> wanted) {
        return Stream.concat(wanted.keySet().stream(), stored.keySet().stream().map(String::valueOf))
                .filter(key -> !Objects.equals(stored.get(key), wanted.get(key)))
                .findFirst();
    }

    private static String describe(String key, @Nullable Object value) {
        String flag = "--" + key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        return value == null ? "without " + flag : "with " + flag + " " + BadInputException.quote(value.toString());
    }

    private static BadInputException refusal(ResultFolder folder, String reason) {
        return new BadInputException("output", folder + " " + reason + ". Name a new folder.");
    }
}
