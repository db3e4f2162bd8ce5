package org.geotrend.cli;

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
import org.geotrend.cli.netcdf.NetcdfStacks;
import org.geotrend.cli.netcdf.Signature;
import org.geotrend.stack.FileTree;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.NameDates;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The raster time series that a command reads. */
final class SourceOptions {
    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A folder of dated GeoTIFFs, a multi-band GeoTIFF, a NetCDF file, or a folder of those.")
    Path input = Path.of("");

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

        boolean isNetcdf() {
            return FileTree.isNetcdf(name);
        }

        boolean isTiff() {
            return FileTree.isTiff(name);
        }
    }

    Stack open(Analysis analysis) throws IOException {
        return open(input, analysis);
    }

    static Stack open(Path input, Analysis analysis) throws IOException {
        if (Files.isDirectory(input)) {
            return openFolder(input, analysis);
        }
        if (!Files.exists(input)) {
            throw BadInputException.inSource("there is no file or folder " + input + ".");
        }
        if (Files.isReadable(input) && Signature.of(input) != Signature.OTHER) {
            return NetcdfStacks.open(List.of(input), analysis);
        }
        return GeoTiffStacks.ofBands(RasterFile.of(input), analysis);
    }

    private static Stack openFolder(Path folder, Analysis analysis) throws IOException {
        List<Listed> files = list(folder);
        List<Path> netcdf = files.stream()
                .filter(Listed::isNetcdf)
                .sorted(Comparator.comparing(Listed::name, NameDates.counting()))
                .map(Listed::path)
                .toList();
        // Beside NetCDF files, GeoTIFFs are results or masks, unless they outnumber them and have times in their names.
        long dated = files.stream()
                .filter(file -> file.isTiff() && file.name.matches(".*\\d{4}.*"))
                .count();
        if (!netcdf.isEmpty() && (dated < 3 || dated < netcdf.size())) {
            return NetcdfStacks.open(netcdf, analysis);
        }
        return GeoTiffStacks.ofFolder(List.copyOf(files), analysis);
    }

    private static List<Listed> list(Path folder) throws IOException {
        // A name is not turned back into a path: the locale may be unable to spell it.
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
