package org.geotrend.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/** INPUT as the driver found it. The first plan reads the file system; later ones, anywhere, see what that one saw. */
final class Source implements Serializable {
    private static final long serialVersionUID = 1;

    private final Hadoop hadoop;
    private final URI address;
    private final boolean folder;
    private final Map<String, SourceFile> files = new ConcurrentSkipListMap<>();
    private volatile boolean planning = true;

    Source(Hadoop hadoop, String input) throws IOException {
        this.hadoop = hadoop;
        Path path = hadoop.locate("layer", input);
        address = path.toUri();
        try {
            folder = hadoop.of(path).getFileStatus(path).isDirectory();
        } catch (FileNotFoundException e) {
            throw BadInputException.inSource("there is no file or folder " + input + ".");
        }
        if (!folder && path.getName().matches("(?i).*\\.(nc[34]?|cdf)")) {
            throw BadInputException.inSource("trend spark reads GeoTIFF, not NetCDF. Use trend compute, or convert the"
                    + " variable with gdal_translate -of COG NETCDF:FILE:VARIABLE OUT.tif and date its bands with"
                    + " --times.");
        }
        for (FileStatus status : hadoop.of(path).listStatus(path)) {
            if (!status.isDirectory()) {
                add(status);
            }
        }
    }

    private SourceFile add(FileStatus status) {
        return files.computeIfAbsent(status.getPath().getName(), name -> new SourceFile(this, status));
    }

    Hadoop hadoop() {
        return hadoop;
    }

    boolean isPlanning() {
        return planning;
    }

    TrendPlan plan(Analysis analysis) throws IOException {
        List<RasterFile> listing = new ArrayList<>(files.values());
        Stack stack = folder
                ? GeoTiffStacks.ofFolder(listing, analysis)
                : GeoTiffStacks.ofBands(Objects.requireNonNull(find(new Path(address))), analysis);
        planning = false;
        return TrendPlan.of(stack, analysis);
    }

    /** A file in the input's folder; null where there is none. */
    @Nullable
    SourceFile find(Path path) throws IOException {
        SourceFile known = files.get(path.getName());
        if (known != null || folder || !planning) {
            return known;
        }
        try {
            FileStatus status = hadoop.of(path).getFileStatus(path);
            return status.isDirectory() ? null : add(status);
        } catch (FileNotFoundException e) {
            return null;
        }
    }

    /** A stamp for each file that the plan rests on, by name. */
    Map<String, String> stamps() {
        Map<String, String> stamps = new TreeMap<>();
        files.values().stream().filter(SourceFile::isUsed).forEach(file -> stamps.put(file.name(), file.stamp()));
        return stamps;
    }

    /** Refuses a result whose files were rewritten while it was computed. */
    void checkUnchanged() throws IOException {
        Source now = new Source(hadoop, new Path(address).toString());
        for (SourceFile file : files.values()) {
            SourceFile again = now.find(file.path());
            if (file.isUsed() && (again == null || !again.stamp().equals(file.stamp()))) {
                throw BadInputException.inSource(file.name() + " changed during the run, so the blocks may not belong"
                        + " together. Run again into a new folder.");
            }
        }
    }
}
