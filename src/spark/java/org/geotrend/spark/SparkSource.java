package org.geotrend.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.FileTree;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import org.jspecify.annotations.Nullable;

/**
 * The input files as the driver found them. The first plan reads the file system. Later plans, on any executor, see the
 * same listing and the same headers.
 */
final class SparkSource implements Serializable {
    private static final long serialVersionUID = 1;

    private final Hadoop hadoop;
    private final URI address;
    private final URI output;
    private final boolean folder;
    private final Map<String, SourceFile> files = new HashMap<>();
    private final List<String> names;
    private volatile boolean planning = true;

    /** Lists the input. The output folder is left out, even where it lies within the input. */
    SparkSource(Hadoop hadoop, URI address, URI output) throws IOException {
        this.hadoop = hadoop;
        this.address = address;
        this.output = output;
        Path path = new Path(address);
        FileStatus status;
        try {
            status = hadoop.of(path).getFileStatus(path);
        } catch (FileNotFoundException e) {
            throw BadInputException.inSource("there is no file or folder " + Hadoop.show(address) + ".");
        }
        folder = status.isDirectory();
        names = folder
                ? FileTree.list(this::entries)
                : List.of(add(path.getName(), status).name());
        if (names.stream().filter(FileTree::isNetcdf).count()
                > names.stream().filter(FileTree::isTiff).count()) {
            throw BadInputException.inSource("trend spark reads GeoTIFF, not NetCDF. Use trend compute, or convert the"
                    + " variable with gdal_translate -of COG NETCDF:FILE:VARIABLE OUT.tif.");
        }
    }

    private List<FileTree.Entry> entries(String prefix) throws IOException {
        Path path = prefix.isEmpty() ? new Path(address) : Hadoop.child(new Path(address), prefix);
        List<FileTree.Entry> entries = new ArrayList<>();
        for (FileStatus status : hadoop.of(path).listStatus(path)) {
            String name = status.getPath().getName();
            if (!status.isDirectory()) {
                add(prefix + name, status);
            }
            if (!status.getPath().toUri().equals(output)) {
                entries.add(new FileTree.Entry(name, status.isDirectory()));
            }
        }
        return entries;
    }

    private SourceFile add(String name, FileStatus status) {
        return files.computeIfAbsent(name, unused -> new SourceFile(this, name, status));
    }

    Hadoop hadoop() {
        return hadoop;
    }

    boolean isPlanning() {
        return planning;
    }

    TrendPlan plan(Analysis analysis) throws IOException {
        List<RasterFile> listed = names.stream()
                .<RasterFile>map(name -> Objects.requireNonNull(files.get(name)))
                .toList();
        Stack stack = Sources.open(listed, folder, analysis);
        planning = false;
        return TrendPlan.of(stack, analysis);
    }

    /** A file of the input folder, or beside the input file; null where there is none. */
    synchronized @Nullable SourceFile find(String name) throws IOException {
        SourceFile known = files.get(name);
        if (known != null || folder || !planning) {
            return known;
        }
        Path path = Hadoop.child(new Path(address).getParent(), name);
        try {
            FileStatus status = hadoop.of(path).getFileStatus(path);
            return status.isDirectory() ? null : add(name, status);
        } catch (FileNotFoundException e) {
            return null;
        }
    }

    /** The size and modification time of each file that the plan was made from, by its name. */
    Map<String, String> stamps() {
        Map<String, String> stamps = new TreeMap<>();
        files.values().stream().filter(SourceFile::isUsed).forEach(file -> stamps.put(file.name(), file.stamp()));
        return stamps;
    }

    /** Refuses a result whose files were rewritten while it was computed. */
    void checkUnchanged() throws IOException {
        SparkSource now = new SparkSource(hadoop, address, output);
        for (Map.Entry<String, String> before : stamps().entrySet()) {
            SourceFile file = now.find(before.getKey());
            if (file == null || !file.stamp().equals(before.getValue())) {
                throw BadInputException.inSource(before.getKey() + " changed during the run, so the blocks may not"
                        + " belong together. Run again into a new folder.");
            }
        }
    }
}
