package org.geotrend.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The local disk, renaming as another file system does. As likes3a:// it follows S3AFileSystem.initiateRename of Hadoop
 * 3.3.4 and 3.4.1, as likehdfs:// Hadoop's specification of HDFS, and as likelocal:// it is unchanged.
 */
public final class StandInFileSystem extends RawLocalFileSystem {
    interface Hook {
        void before(Path path) throws IOException;
    }

    static volatile Hook renaming;
    static volatile Hook deleting;
    static volatile boolean deleteReturnsFalse;

    private String scheme;

    static void reset() {
        renaming = path -> {};
        deleting = path -> {};
        deleteReturnsFalse = false;
    }

    @Override
    public void initialize(URI uri, Configuration configuration) throws IOException {
        scheme = uri.getScheme();
        super.initialize(uri, configuration);
    }

    @Override
    public URI getUri() {
        // The superclass asks while it is being constructed.
        return URI.create((scheme == null ? "file" : scheme) + ":///");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        renaming.before(from);
        boolean taken = pathToFile(to).isFile();
        if (scheme.equals("likes3a") && !exists(from)) {
            throw new FileNotFoundException("No such file or directory: " + from);
        } else if (scheme.equals("likes3a") && taken) {
            throw new FileAlreadyExistsException(
                    "Failed to rename " + from + " to " + to + "; destination file exists");
        } else if (scheme.equals("likehdfs") && (taken || !exists(from) || !exists(to.getParent()))) {
            return false;
        }
        return super.rename(from, pathToFile(to).isDirectory() ? new Path(to, from.getName()) : to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        deleting.before(path);
        return !deleteReturnsFalse && super.delete(path, recursive);
    }
}
