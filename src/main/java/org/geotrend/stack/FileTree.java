package org.geotrend.stack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the files that a folder offers as a time series, on any file system. */
public final class FileTree {
    /** Deep enough for year/month/day. */
    private static final int DEEPEST = 3;

    private FileTree() {}

    /** A file or a folder, by its name within its own folder. */
    public record Entry(String name, boolean folder) {}

    /** A folder with its subfolders. */
    public interface Folders {
        /** What lies directly in the subfolder that this prefix names: "", or such as "2001/07/". */
        List<Entry> entries(String prefix) throws IOException;
    }

    /**
     * The names of the files, each with its subfolders, such as "2001/07/ndvi.tif". A subfolder is searched if it is
     * named after a year, a month or a day, or if the folder above it holds no raster itself.
     */
    public static List<String> list(Folders tree) throws IOException {
        return list(tree, "", 0);
    }

    private static List<String> list(Folders tree, String prefix, int depth) throws IOException {
        List<String> files = new ArrayList<>();
        List<String> folders = new ArrayList<>();
        for (Entry entry : tree.entries(prefix).stream()
                .sorted(Comparator.comparing(Entry::name))
                .toList()) {
            if (!entry.name.startsWith(".")) {
                (entry.folder ? folders : files).add(prefix + entry.name);
            }
        }
        boolean bare = files.stream().noneMatch(name -> isTiff(name) || isNetcdf(name));
        for (String below : folders) {
            boolean dated = below.substring(prefix.length()).matches("\\d{1,4}|.*(19|20)\\d{4,}.*");
            if (depth < DEEPEST && (bare || dated)) {
                files.addAll(list(tree, below + "/", depth + 1));
            }
        }
        return files;
    }

    public static boolean isNetcdf(String name) {
        return name.matches("(?i).*\\.(nc|nc3|nc4|cdf|netcdf)");
    }

    public static boolean isTiff(String name) {
        return name.matches("(?i).*\\.g?tiff?");
    }
}
