package org.geotrend.stack.internal.granules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.internal.dates.TimePattern;
import org.geotrend.stack.internal.files.OtherFormats;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/** Chooses, among the files of a folder, the GeoTIFFs of the series. It warns of each one that it leaves out. */
public final class GeoTiffFolder {
    private static final Pattern TIFF = Pattern.compile("(?i)(.*/)?[^./][^/]*\\.g?tiff?");
    private static final Pattern UNFINISHED = Pattern.compile("(?i)(.*\\.tiff?)\\.(gz|zip|bz2|part|crdownload)");
    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final int MOST_NAMED = 5;

    private GeoTiffFolder() {}

    /** Opens the files in the order of their names, and leaves out any that GeoTrend wrote as results. */
    public static List<GeoTiff> open(List<RasterFile> listing, Analysis analysis, List<String> warnings)
            throws IOException {
        List<RasterFile> files = new ArrayList<>(listing);
        files.removeIf(file -> !TIFF.matcher(file.name()).matches());
        files.sort(Comparator.comparing(RasterFile::name));
        Predicate<String> dated = dated(files, analysis);
        List<GeoTiff> tiffs = new ArrayList<>();
        List<String> strays = new ArrayList<>();
        for (RasterFile file : files) {
            if (dated.test(file.name())) {
                tiffs.add(GeoTiff.open(file));
            } else if (!isResult(file)) {
                strays.add(file.name());
            }
        }
        tiffs.removeIf(GeoTiff::isResult);
        if (tiffs.isEmpty()) {
            throw nothing(listing, files.isEmpty());
        }
        warn(
                analysis.timePattern() == null ? "its name holds no time" : "the time pattern does not match",
                strays,
                warnings);
        Set<String> names = files.stream().map(RasterFile::name).collect(Collectors.toSet());
        List<String> unfinished = listing.stream()
                .map(file -> UNFINISHED.matcher(file.name()))
                .filter(name -> name.matches() && !names.contains(name.group(1)))
                .map(name -> name.group())
                .sorted()
                .toList();
        warn("it is packed or not wholly downloaded", unfinished, warnings);
        return tiffs;
    }

    /**
     * Tells which files belong to the series: those with a time in their name. Where too few names have one, all files
     * are kept, because their bands may be dated. If those are not, the files are refused later.
     */
    private static Predicate<String> dated(List<RasterFile> files, Analysis analysis) {
        String pattern = analysis.timePattern();
        Predicate<String> dated = pattern == null ? YEAR.asPredicate() : new TimePattern(pattern)::matches;
        long count = files.stream().map(RasterFile::name).filter(dated).count();
        boolean enough = pattern == null ? count >= 3 && count * 2 > files.size() : count > 0;
        return enough && !analysis.has(Input.TIMES) ? dated : name -> true;
    }

    private static boolean isResult(RasterFile file) throws IOException {
        try {
            return GeoTiff.open(file).isResult();
        } catch (BadInputException e) {
            return false;
        }
    }

    private static void warn(String reason, List<String> names, List<String> warnings) {
        if (!names.isEmpty()) {
            warnings.add("Left out because " + reason + ": "
                    + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                    + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more." : "."));
        }
    }

    private static BadInputException nothing(List<RasterFile> listing, boolean noTiffs) {
        if (!noTiffs) {
            return BadInputException.inSource(
                    "the folder's .tif files are all results of GeoTrend, not a time series.");
        }
        for (String name : listing.stream().map(RasterFile::name).sorted().toList()) {
            String other = OtherFormats.describe(name);
            if (other != null) {
                return BadInputException.inSource("the folder holds no .tif files. " + name + " " + other + ".");
            }
        }
        return BadInputException.inSource("the folder holds no .tif files.");
    }
}
