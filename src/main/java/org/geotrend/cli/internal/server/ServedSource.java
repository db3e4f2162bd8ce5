package org.geotrend.cli.internal.server;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.cli.internal.job.ProgressBar;
import org.geotrend.operator.Resources;
import org.geotrend.operator.Workers;
import org.geotrend.output.GeoTiffWriter;
import org.geotrend.output.RasterLabels;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;

/**
 * Lays out what the command line reads as something that GeoServer can serve, outside the user's folder. The command
 * line dates the files, so that the layer has the times that {@code trend compute} finds.
 */
public record ServedSource(Path input, Stack stack, Analysis analysis, PrintWriter err) {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String INDEXER = """
            TimeAttribute=time
            Schema=*the_geom:Polygon,location:String,time:java.util.Date
            PropertyCollectors=TimestampFileNameExtractorSPI[timeregex](time)
            """;
    private static final List<String> SIDECARS = List.of(".aux.xml", ".msk", ".tfw", ".tifw", ".wld", ".prj");

    /** Gives a mosaic's folder or a GeoTIFF, named "sample" within {@code parent}. */
    public Path layOut(Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve("sample"));
        if (isPlainGeoTiff(input) && !analysis.has(Input.TIMES) && !analysis.has(Input.TIME_PATTERN)) {
            LinkedCopy.link(input, folder.resolve("sample.tif"));
            return folder.resolve("sample.tif");
        }
        List<List<Path>> files = filesOfEachTime();
        try (ProgressBar bar = new ProgressBar(err, "Preparing")) {
            for (int slice = 0; slice < stack.slices().size(); slice++) {
                String name = STAMP.format(stack.slices().get(slice).time()) + "_" + slice;
                if (files.isEmpty()) {
                    convert(slice, folder.resolve(name + ".tif"), parent);
                } else {
                    for (int part = 0; part < files.get(slice).size(); part++) {
                        LinkedCopy.link(files.get(slice).get(part), folder.resolve(name + "_" + part + ".tif"));
                    }
                }
                bar.progress((slice + 1.0) / stack.slices().size());
            }
        }
        Files.writeString(folder.resolve("indexer.properties"), INDEXER);
        Files.writeString(
                folder.resolve("timeregex.properties"), "regex=[0-9]{8}T[0-9]{6}Z,format=yyyyMMdd'T'HHmmss'Z'\n");
        return folder;
    }

    /**
     * The files of each slice, to be linked. It is empty, so that the slices are converted instead, unless every slice
     * consists of whole files that GeoServer can read as they are.
     */
    private List<List<Path>> filesOfEachTime() throws IOException {
        List<List<Path>> files = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (var slice : stack.slices()) {
            List<Path> parts = Arrays.stream(slice.label().split(" \\+ "))
                    .map(input::resolve)
                    .toList();
            if (!parts.stream().allMatch(part -> isPlainGeoTiff(part) && seen.add(part))) {
                return List.of();
            }
            files.add(parts);
        }
        // Where each variable has a file of its own, a slice's label names only one of them, and linking that would
        // lose the others.
        var first = new GeoTiffStacks.DatedFile(RasterFile.of(files.get(0).get(0)), Instant.EPOCH);
        try (Stack alone = GeoTiffStacks.ofGranules(List.of(first), stack.grid(), Map.of())) {
            return alone.variables().size() == stack.variables().size() ? files : List.of();
        }
    }

    private static boolean isPlainGeoTiff(Path file) {
        String stem = file.toString().replaceFirst("(?i)\\.g?tiff?$", "");
        return Files.isRegularFile(file)
                && !stem.equals(file.toString())
                && SIDECARS.stream()
                        .noneMatch(
                                ending -> Files.exists(Path.of(stem + ending)) || Files.exists(Path.of(file + ending)));
    }

    /** Writes one time as a Float32 GeoTIFF of unpacked values. */
    private void convert(int slice, Path file, Path scratch) throws IOException {
        List<Stack.Variable> variables = stack.variables();
        var labels = new RasterLabels(
                variables.stream().map(Stack.Variable::name).toList(),
                variables.stream().map(Stack.Variable::unit).toList(),
                Map.of());
        int[] all = IntStream.range(0, variables.size()).toArray();
        try (Stack.Scan scan = stack.scan(new int[] {slice}, all, stack.grid().bounds(), scratch)) {
            new GeoTiffWriter(stack.grid(), labels)
                    .write(file, window -> read(scan, window), new Workers(Resources.direct(0, scratch)), 0);
        }
    }

    private float[][] read(Stack.Scan scan, Rectangle window) throws IOException {
        float[][] values = new float[stack.variables().size()][window.width * window.height];
        for (float[] band : values) {
            Arrays.fill(band, Float.NaN);
        }
        scan.read(window, (position, piece, planes) -> {
            for (int band = 0; band < planes.length; band++) {
                Stack.Plane plane = planes[band];
                refuseRulesOnStoredValues(plane);
                for (int p = 0; p < piece.width * piece.height; p++) {
                    double stored = plane.values()[p];
                    if (plane.nodata() == null || !plane.nodata().contains(stored)) {
                        int row = piece.y - window.y + p / piece.width;
                        int column = piece.x - window.x + p % piece.width;
                        values[band][row * window.width + column] = (float) (stored * plane.scale() + plane.offset());
                    }
                }
            }
        });
        return values;
    }

    private void refuseRulesOnStoredValues(Stack.Plane plane) {
        for (Input rule : List.of(Input.VALID_RANGE, Input.SCALE, Input.OFFSET)) {
            if (analysis.has(rule) && (plane.scale() != 1 || plane.offset() != 0)) {
                throw new BadInputException(
                        rule,
                        "this input is unpacked to be served, so its stored values are gone; leave the option out, or"
                                + " use trend compute.");
            }
        }
    }
}
