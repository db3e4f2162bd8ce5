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
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.geotrend.analysis.BadInputException;

/** The output folder. A file is written under a name of its own and then renamed, so it appears whole or not at all. */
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

    void delete(String name) throws IOException {
        system().delete(path(name), false);
    }

    void put(String name, java.nio.file.Path file) throws IOException {
        store(name, out -> Files.copy(file, out));
    }

    /** Writes a text file, replacing any. */
    void write(String name, Text text) throws IOException {
        delete(name);
        store(name, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        });
    }

    /** Two attempts of one task may both get here. They hold the same pixels, so it does not matter whose file stays. */
    private void store(String name, Content content) throws IOException {
        FileSystem system = system();
        Path part = path(PARTS + "/" + UUID.randomUUID());
        Path target = path(name);
        try {
            try (FSDataOutputStream out = system.create(part, false, BUFFER)) {
                content.writeTo(out);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            if (!system.exists(target.getParent())) {
                system.mkdirs(target.getParent());
            }
            if (!system.rename(part, target) && !system.exists(target)) {
                throw new IOException(target + " could not be put in place");
            }
        } finally {
            system.delete(part, false);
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
