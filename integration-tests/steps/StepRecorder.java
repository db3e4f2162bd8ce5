package steps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Permission;
import java.util.stream.Stream;

/**
 * Records every state in which a kill could leave the data directory. Java asks its security manager before each file is
 * made, written, renamed or deleted, and this one then copies the folders that publishing changes.
 *
 * <p>It records only while the file {@code steps/folders} exists beside the data directory. That file lists the folders,
 * one on a line. The copies are {@code steps/0}, {@code steps/1} and so on.
 */
@SuppressWarnings("removal")
public class StepRecorder extends SecurityManager {
    private final Path data = Path.of(System.getProperty("GEOSERVER_DATA_DIR"));
    private final Path steps = data.resolveSibling("steps");
    private int count;

    public StepRecorder() {
        System.setSecurityManager(this);
    }

    @Override
    public void checkPermission(Permission permission) {}

    @Override
    public void checkPermission(Permission permission, Object context) {}

    @Override
    public void checkWrite(String file) {
        if (file.startsWith(data + "/") && Files.exists(steps.resolve("folders"))) {
            record(Path.of(file));
        }
    }

    @Override
    public void checkDelete(String file) {
        checkWrite(file);
    }

    private synchronized void record(Path changed) {
        try {
            var folders = Files.readAllLines(steps.resolve("folders")).stream()
                    .map(data::resolve)
                    .filter(Files::isDirectory)
                    .toList();
            if (folders.stream().anyMatch(changed::startsWith)) {
                Path step = steps.resolve(String.valueOf(count++));
                for (Path folder : folders) {
                    copy(folder, step);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void copy(Path folder, Path step) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                Path copy = step.resolve(data.relativize(path));
                Files.createDirectories(copy.getParent());
                Files.copy(path, copy);
            }
        }
    }
}
