package org.geotrend.stack;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;

/** Makes stacks of GeoTIFFs. Each method reads the files' headers, and none of their pixels. */
public final class GeoTiffStacks {
    private GeoTiffStacks() {}

    /** A file whose time is already known. */
    public record DatedFile(RasterFile file, Instant time) {}

    /** The granules of a mosaic, read on the mosaic's grid. Refuses a file that is not on it. */
    public static Stack ofGranules(List<DatedFile> files, Grid grid, Map<String, Object> facts) throws IOException {
        List<Granule> granules = new ArrayList<>();
        for (DatedFile dated : files) {
            granules.add(Granule.of(GeoTiff.open(dated.file), dated.time));
        }
        return new FileStack(granules, grid, facts, List.of());
    }

    /** The GeoTIFFs among the files of a folder, dated by their names. */
    public static Stack ofFolder(List<RasterFile> listing, Analysis analysis) throws IOException {
        List<RasterFile> files = listing.stream()
                .filter(file -> file.name().matches("(?i)[^.].*\\.tiff?"))
                .sorted(Comparator.comparing(RasterFile::name))
                .toList();
        if (files.isEmpty()) {
            throw BadInputException.inSource("the folder holds no .tif files.");
        }
        NameDates dates = dates(files.stream().map(RasterFile::name).toList(), "files", analysis);
        List<Granule> granules = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            granules.add(Granule.of(GeoTiff.open(files.get(i)), dates.times().get(i)));
        }
        return new FileStack(granules, null, Map.of("datedBy", dates.rule()), List.of());
    }

    /** A file whose bands are times, dated by their descriptions. */
    public static Stack ofBands(RasterFile file, Analysis analysis) throws IOException {
        GeoTiff tiff = GeoTiff.open(file);
        int bands = tiff.image().bands();
        NameDates dates = dates(
                IntStream.range(0, bands).mapToObj(tiff.metadata()::description).toList(), "bands", analysis);
        List<Granule> granules = IntStream.range(0, bands)
                .mapToObj(band -> new Granule(
                        dates.times().get(band), "band " + (band + 1), List.of(new Granule.FileBand(tiff, band))))
                .toList();
        return new FileStack(granules, null, Map.of("datedBy", dates.rule()), List.of());
    }

    private static NameDates dates(List<String> names, String things, Analysis analysis) {
        List<Instant> given = analysis.times();
        if (given == null) {
            return NameDates.of(names);
        }
        if (given.size() != names.size()) {
            throw new BadInputException(
                    Input.TIMES,
                    "this makes " + given.size() + " times, but there are " + names.size() + " " + things
                            + "; give one time for each.");
        }
        return new NameDates(given, "times");
    }
}
