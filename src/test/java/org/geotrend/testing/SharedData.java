package org.geotrend.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The third-party test data, which is kept beside the project and not in it. */
public final class SharedData {
    private SharedData() {}

    /** A file or folder of that data; skips the test, saying so, where it is absent. */
    public static Path file(String name) {
        Path path = Path.of(Objects.requireNonNullElse(System.getenv("GEOTREND_SHARED"), "../shared"), name);
        assumeTrue(Files.exists(path), () -> "Skipped: the third-party data " + path + " is absent");
        return path;
    }
}
