package org.geotrend.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.util.SerializableConfiguration;
import org.geotrend.analysis.BadInputException;

/** Opens Hadoop's file systems, on the driver and on the executors. */
final class Hadoop implements Serializable {
    private static final long serialVersionUID = 1;

    private final SerializableConfiguration configuration;

    Hadoop(Configuration configuration) {
        this.configuration = new SerializableConfiguration(configuration);
    }

    /**
     * The file system of a path. For local files it is the one without checksums, as a .crc file would go stale when
     * another program changed its file.
     */
    FileSystem of(Path path) throws IOException {
        FileSystem system = path.getFileSystem(configuration.value());
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    /** What a user gave for the named input, as a path that means the same on every machine. */
    URI locate(String input, String text) throws IOException {
        String remedy = " names a file system that Spark does not have. Give its connector to spark-submit, such as"
                + " hadoop-aws for s3a://.";
        try {
            // Without a scheme, a colon is part of the name.
            Path path = text.matches("(?s)[\\w+.-]+:/.*") ? new Path(text) : new Path(null, null, text);
            return of(path).makeQualified(path).toUri();
        } catch (UnsupportedFileSystemException e) {
            throw new BadInputException(input, text + remedy);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    input, BadInputException.quote(text) + " is no path or URL (" + e.getMessage() + ").");
        } catch (RuntimeException e) {
            throw e.getCause() instanceof ClassNotFoundException ? new BadInputException(input, text + remedy) : e;
        }
    }

    /** An address as a user would write it. */
    static String show(URI address) {
        return "file".equals(address.getScheme()) ? address.getPath() : new Path(address).toString();
    }

    /** A file in a folder. Hadoop's own way would take a colon in the name for the end of a scheme. */
    static Path child(Path folder, String name) {
        return new Path(folder, new Path(null, null, name));
    }
}
