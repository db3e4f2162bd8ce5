package org.geotrend.spark;

import java.io.BufferedWriter;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.geotrend.analysis.BadInputException;

/**
 * The output folder. A file is written under a name of its own and then renamed, so it appears whole or not at all.
 *
 * <p>Hadoop's file systems disagree on what a rename onto an existing file does. The local disk replaces the file, HDFS
 * returns false, and S3A throws. They also differ in whether a failed delete throws or returns false. So this class
 * looks at what is in the folder afterwards, and does not go by the answer alone.
 */
record ResultFolder(Hadoop hadoop, URI address) implements Serializable {
    /** Holds what a later run needs besides the blocks. */
    static final String WORK = "_work";

    private static final String PARTS = WORK + "/parts";
    private static final int BUFFER = 1 << 16;

    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private FileSystem system() throws IOException {
        return hadoop.of(new Path(address));
    }

    private Path path(String name) {
        return new Path(new Path(address), name);
    }

    /** The names directly in the folder; none where it does not exist yet. */
    Set<String> names() throws IOException {
        Path folder = new Path(address);
        try {
            if (!system().getFileStatus(folder).isDirectory()) {
                throw new BadInputException("output", this + " is a file; name a folder.");
            }
        } catch (FileNotFoundException e) {
            return Set.of();
        }
        return Arrays.stream(system().listStatus(folder))
                .map(status -> status.getPath().getName())
                .collect(Collectors.toSet());
    }

    boolean has(String name) throws IOException {
        return system().exists(path(name));
    }

    InputStream open(String name) throws IOException {
        return system().open(path(name), BUFFER);
    }

    String read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Removes a file, if it is there. Hadoop returns false both where there was none and where it had to stay. */
    void delete(String name) throws IOException {
        if (!system().delete(path(name), false) && has(name)) {
            throw new IOException(Hadoop.show(path(name).toUri()) + " could not be deleted");
        }
    }

    /** Adds a copy of a local file. Another attempt of the same task may have added it already. */
    void put(String name, java.nio.file.Path file) throws IOException {
        store(name, out -> Files.copy(file, out));
    }

    /** Adds a text file. If another attempt of the same task has added it, the file is not missing for any moment. */
    void put(String name, Text text) throws IOException {
        store(name, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        });
    }

    /** Writes a text file, replacing any. This is for the driver alone, as the file is missing for a moment. */
    void write(String name, Text text) throws IOException {
        delete(name);
        put(name, text);
    }

    /** Two attempts of one task may both get here. They hold the same pixels, so it does not matter whose file stays. */
    private void store(String name, Content content) throws IOException {
        FileSystem system = system();
        Path part = path(PARTS + "/" + UUID.randomUUID());
        Path target = path(name);
        boolean renamed = false;
        try {
            // An object store uploads what it has when the stream is closed, even after a failure. Only the part is
            // hurt.
            try (FSDataOutputStream out = system.create(part, false, BUFFER)) {
                content.writeTo(out);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            if (!system.exists(target.getParent())) {
                system.mkdirs(target.getParent());
            }
            renamed = rename(system, part, target);
            // A rename onto a folder succeeds, by moving the part into it.
            if (!isFile(system, target)) {
                throw new IOException(Hadoop.show(target.toUri()) + " could not be put in place");
            }
        } finally {
            if (!renamed) {
                discard(system, part);
            }
        }
    }

    /** S3A throws where HDFS returns false: when the target exists, and when the driver has swept the part away. */
    private static boolean rename(FileSystem system, Path part, Path target) throws IOException {
        try {
            return system.rename(part, target);
        } catch (FileAlreadyExistsException | FileNotFoundException e) {
            return false;
        }
    }

    private static boolean isFile(FileSystem system, Path path) throws IOException {
        try {
            return system.getFileStatus(path).isFile();
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    private static void discard(FileSystem system, Path part) {
        try {
            system.delete(part, false);
        } catch (IOException e) {
            // The sweep at the end removes the part. To throw here would hide the failure that led here.
        }
    }

    /** Removes what killed tasks were writing. */
    void sweep() throws IOException {
        system().delete(path(PARTS), true);
    }

    @Override
    public String toString() {
        return Hadoop.show(address);
    }
}
