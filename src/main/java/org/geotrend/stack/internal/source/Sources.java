package org.geotrend.stack.internal.source;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.FileTree;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.NameDates;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.netcdf.NetcdfFormat;
import org.geotrend.stack.internal.netcdf.NetcdfReader;
import org.jspecify.annotations.Nullable;

/** Opens a raster time series, choosing the reader for it. Only headers are read; pixels are read by a scan. */
public final class Sources {
    private Sources() {}

    /** A file in a folder or below it. Its name starts with the subfolders, which may hold a part of its time. */
    private record Listed(String name, Path path) implements RasterFile {
        @Override
        public SeekableByteChannel open() throws IOException {
            return Files.newByteChannel(path);
        }

        @Override
        public @Nullable RasterFile sibling(String other) throws IOException {
            return RasterFile.of(path).sibling(other);
        }
    }

    /** Opens a folder of dated GeoTIFFs, a multi-band GeoTIFF, a NetCDF file, or a folder of those. */
    public static Stack open(Path input, Analysis analysis) throws IOException {
        if (Files.isDirectory(input)) {
            return openFolder(input, analysis);
        }
        if (!Files.exists(input)) {
            throw BadInputException.inSource("there is no file or folder " + input + ".");
        }
        if (Files.isReadable(input) && NetcdfFormat.of(input) != NetcdfFormat.OTHER) {
            return NetcdfReader.open(List.of(input), analysis);
        }
        return open(List.of(RasterFile.of(input)), false, analysis);
    }

    /**
     * Opens files on any file system, such as one of Hadoop's. NetCDF is not read this way: it needs a local path.
     *
     * @param files what {@link FileTree} found in a folder, or else the one file that was named
     * @param folder whether a folder was named
     */
    public static Stack open(List<? extends RasterFile> files, boolean folder, Analysis analysis) throws IOException {
        return folder
                ? GeoTiffStacks.ofFolder(List.copyOf(files), analysis)
                : GeoTiffStacks.ofBands(files.get(0), analysis);
    }

    private static Stack openFolder(Path folder, Analysis analysis) throws IOException {
        List<Listed> files = list(folder);
        List<Path> netcdf = files.stream()
                .filter(file -> FileTree.isNetcdf(file.name))
                .sorted(Comparator.comparing(Listed::name, NameDates.counting()))
                .map(Listed::path)
                .toList();
        // GeoTIFFs that lie beside NetCDF files are usually results or masks. They are taken as the series only if at
        // least three have a year in their name, and there are no fewer of those than of NetCDF files.
        long dated = files.stream()
                .filter(file -> FileTree.isTiff(file.name) && file.name.matches(".*\\d{4}.*"))
                .count();
        if (!netcdf.isEmpty() && (dated < 3 || dated < netcdf.size())) {
            return NetcdfReader.open(netcdf, analysis);
        }
        return open(files, true, analysis);
    }

    private static List<Listed> list(Path folder) throws IOException {
        // Each name keeps the path that it came from. Under the C locale, a name with accents cannot be turned back
        // into a path.
        Map<String, Path> paths = new HashMap<>(Map.of("", folder));
        List<String> names = FileTree.list(prefix -> {
            List<FileTree.Entry> found = new ArrayList<>();
            try (Stream<Path> entries = Files.list(Objects.requireNonNull(paths.get(prefix)))) {
                for (Path path : entries.toList()) {
                    FileTree.Entry entry =
                            new FileTree.Entry(String.valueOf(path.getFileName()), Files.isDirectory(path));
                    paths.put(prefix + entry.name() + (entry.folder() ? "/" : ""), path);
                    if (!entry.folder() || Files.isReadable(path)) {
                        found.add(entry);
                    }
                }
            }
            return found;
        });
        return names.stream()
                .map(name -> new Listed(name, Objects.requireNonNull(paths.get(name))))
                .toList();
    }
}
