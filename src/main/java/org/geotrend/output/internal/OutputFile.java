package org.geotrend.output.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Json;

/** A file that appears whole or not at all, and replaces another only where that was asked for. */
public final class OutputFile implements Closeable {
    private final Path target;
    private final boolean overwrite;
    private final Path draft;

    /** Refuses at once a target that could not be written in the end. */
    public OutputFile(Path target, boolean overwrite) throws IOException {
        this.target = target;
        this.overwrite = overwrite;
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new BadInputException("output", target + " is not a plain file; name a file to write.");
        }
        if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw taken();
        }
        if (!Files.isDirectory(folder())) {
            throw new BadInputException("output", "there is no folder " + folder() + ".");
        }
        draft = folder().resolve("." + target.getFileName() + "."
                + ProcessHandle.current().pid() + ".part");
        Files.write(draft, new byte[0]);
        draft.toFile().deleteOnExit();
    }

    Path folder() {
        return Objects.requireNonNull(target.toAbsolutePath().getParent());
    }

    /** Where to write. */
    Path draft() {
        return draft;
    }

    /** Puts the draft in the target's place. */
    void commit() throws IOException {
        try {
            if (overwrite) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(draft, target);
            }
        } catch (FileAlreadyExistsException e) {
            throw taken();
        }
    }

    /** Writes a value as JSON, without holding the text in memory. */
    public void writeJson(Object value) throws IOException {
        try (Writer out = Files.newBufferedWriter(draft)) {
            Json.writeTo(out, value);
            out.write('\n');
        }
        commit();
    }

    private BadInputException taken() {
        return new BadInputException("output", target + " exists; give --overwrite to replace it.");
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
