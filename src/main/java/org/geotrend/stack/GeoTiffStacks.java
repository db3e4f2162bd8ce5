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
import org.geotrend.stack.internal.dates.NameTokens;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.granules.BandDates;
import org.geotrend.stack.internal.granules.DatedBands;
import org.geotrend.stack.internal.granules.FileStack;
import org.geotrend.stack.internal.granules.GeoTiffFolder;
import org.geotrend.stack.internal.granules.HeaderWarnings;
import org.geotrend.stack.internal.granules.Variables;

/** Makes stacks of GeoTIFFs. Each method reads the files' headers, and none of their pixels. */
public final class GeoTiffStacks {
    private GeoTiffStacks() {}

    /** A file whose time is already known. */
    public record DatedFile(RasterFile file, Instant time) {}

    /** The granules of a mosaic, read on the mosaic's grid. Refuses a file that is not on it. */
    public static Stack ofGranules(List<DatedFile> files, Grid grid, Map<String, Object> facts) throws IOException {
        List<DatedBands> entries = new ArrayList<>();
        for (DatedFile dated : files) {
            GeoTiff tiff = GeoTiff.open(dated.file);
            tiff = tiff.hasDoubtfulAlpha() ? tiff.withoutAlpha() : tiff;
            entries.add(new DatedBands(dated.time, dated.file.name(), "", tiff.dataBands()));
        }
        List<String> warnings = new ArrayList<>();
        return new FileStack(Variables.ofBands(entries, warnings), grid, facts, warnings);
    }

    /** The GeoTIFFs among the files of a folder. They are dated by their names, unless their bands are times. */
    public static Stack ofFolder(List<RasterFile> listing, Analysis analysis) throws IOException {
        List<String> warnings = new ArrayList<>();
        List<GeoTiff> tiffs = GeoTiffFolder.open(listing, analysis, warnings);
        List<Instant> given = analysis.times();
        if (given != null) {
            tiffs.sort(Comparator.comparing(tiff -> tiff.file().name(), NameTokens.counting()));
        }
        if (given == null
                ? BandDates.areTimes(tiffs.get(0), analysis.timePattern())
                : given.size() > tiffs.size() && tiffs.get(0).image().bands() > 1) {
            return ofBands(tiffs, analysis, warnings);
        }
        List<String> names = tiffs.stream().map(tiff -> tiff.file().name()).toList();
        NameDates dates = given == null ? NameDates.of(names, analysis.timePattern()) : given(given, names, "files");
        if (given != null) {
            warnings.add("The times were given to the files in the order of their names, from " + names.get(0) + " to "
                    + names.get(names.size() - 1) + ".");
        }
        List<DatedBands> entries = new ArrayList<>();
        for (int i = 0; i < tiffs.size(); i++) {
            GeoTiff tiff = tiffs.get(i);
            tiff = tiff.hasDoubtfulAlpha() && HeaderWarnings.namesBand(analysis, "4") ? tiff.withoutAlpha() : tiff;
            entries.add(new DatedBands(
                    dates.times().get(i), names.get(i), stem(dates.rests().get(i)), tiff.dataBands()));
        }
        return stack(entries, dates.rule(), analysis, warnings);
    }

    /** A file whose bands are times, dated by their descriptions or by GDAL's band metadata. */
    public static Stack ofBands(RasterFile file, Analysis analysis) throws IOException {
        GeoTiff tiff = GeoTiff.open(file);
        if (tiff.isResult()) {
            throw BadInputException.inSource(file.name() + " is a result of GeoTrend, not a time series.");
        }
        if (tiff.image().bands() == 1) {
            throw BadInputException.inSource(file.name()
                    + " has one band, and so no times to compare. Give dated files (a folder, or a layer with a time"
                    + " dimension), or a GeoTIFF with a band for each of the times.");
        }
        return ofBands(List.of(tiff), analysis, new ArrayList<>());
    }

    private static Stack ofBands(List<GeoTiff> tiffs, Analysis analysis, List<String> warnings) {
        List<Instant> given = analysis.times();
        int all = tiffs.stream().mapToInt(tiff -> tiff.image().bands()).sum();
        List<FileBand> bands = tiffs.stream()
                .map(tiff -> given != null && given.size() == all ? tiff.withoutAlpha() : tiff)
                .flatMap(tiff -> tiff.dataBands().stream())
                .toList();
        NameDates dates = given == null
                ? BandDates.of(bands, analysis.timePattern())
                : given(
                        given,
                        bands.stream().map(band -> band.info().description()).toList(),
                        "bands");
        List<DatedBands> entries = IntStream.range(0, bands.size())
                .mapToObj(i -> new DatedBands(
                        dates.times().get(i),
                        BandDates.label(bands.get(i)),
                        (tiffs.size() == 1
                                        ? ""
                                        : stem(bands.get(i).tiff().file().name())
                                                        .replaceAll("\\d{4,}", "") + " ")
                                + dates.rests().get(i),
                        List.of(bands.get(i))))
                .toList();
        return stack(entries, dates.rule(), analysis, warnings);
    }

    private static Stack stack(List<DatedBands> entries, String rule, Analysis analysis, List<String> warnings) {
        Variables variables = Variables.of(entries, warnings);
        HeaderWarnings.warn(variables, analysis, warnings);
        return new FileStack(variables, null, Map.of("datedBy", rule), warnings);
    }

    private static String stem(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static NameDates given(List<Instant> times, List<String> names, String things) {
        if (times.size() != names.size()) {
            throw new BadInputException(
                    Input.TIMES,
                    "this makes " + times.size() + " times, but there are " + names.size() + " " + things
                            + "; give one time for each.");
        }
        return new NameDates(times, "times", names);
    }
}
