package org.geotrend.stack.internal.granules;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Preparation;
import org.geotrend.stack.Crs;
import org.geotrend.stack.internal.geotiff.BandInfo;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;

/** Warns where the headers of GeoTIFFs lack something or are ambiguous, such as a missing CRS or an unapplied scale. */
public final class HeaderWarnings {
    private HeaderWarnings() {}

    public static void warn(Variables variables, Analysis analysis, List<String> warnings) {
        for (int i = 0; i < variables.names().size(); i++) {
            List<String> wanted = analysis.preparation().variables();
            if (Stream.of(String.valueOf(i + 1), variables.names().get(i))
                    .anyMatch(name -> wanted.stream().anyMatch(name::equalsIgnoreCase))) {
                warnOfBand(variables.first(i), analysis, warnings);
            }
        }
        List<GeoTiff> tiffs = variables.granules().stream().map(Granule::tiff).toList();
        warnOfFirst(tiffs, tiff -> !tiff.isPlaced(), "has no georeferencing, so the result has none.", warnings);
        warnOfFirst(
                tiffs,
                tiff -> tiff.isPlaced() && tiff.grid().crs().equals(Crs.UNKNOWN),
                "has no CRS that can be read, so the result has none. Give it one with gdal_edit -a_srs.",
                warnings);
        warnOfFirst(tiffs, GeoTiff::paged, "has several pages; only the first was read.", warnings);
        warnOfFirst(
                tiffs,
                GeoTiff::hasDoubtfulAlpha,
                "marks band 4 as alpha, so pixels where that is 0 are missing. If it holds data, clear the mark with"
                        + " gdal_edit -colorinterp_4 undefined.",
                warnings);
        if (variables.names().size() > 1 && any(tiffs, "L[TE]0[457]_") && any(tiffs, "L[CO]0[89]_")) {
            warnings.add("Landsat 4 to 7 number their bands otherwise than Landsat 8 and 9 (B4 is near infrared, then"
                    + " red), and were read by those numbers. Rename the files after what they hold.");
        }
    }

    private static boolean any(List<GeoTiff> tiffs, String mission) {
        return tiffs.stream().anyMatch(tiff -> tiff.file().name().matches(".*" + mission + ".*_B\\d.*"));
    }

    private static void warnOfBand(FileBand band, Analysis analysis, List<String> warnings) {
        String name = band.tiff().file().name();
        BandInfo info = band.info();
        if (!info.scaleWarning().isEmpty() && !analysis.has(Input.SCALE)) {
            warnings.add(name + " " + info.scaleWarning() + ". Give scale to settle it.");
        }
        if (!info.validRange().isEmpty() && !analysis.has(Input.VALID_RANGE)) {
            warnings.add(name + " states a valid range, which was not applied. If codes outside it stand for water,"
                    + " cloud or the like, give validRange=" + info.validRange() + ".");
        }
    }

    private static void warnOfFirst(List<GeoTiff> tiffs, Predicate<GeoTiff> test, String says, List<String> warnings) {
        for (GeoTiff tiff : tiffs) {
            if (test.test(tiff)) {
                warnings.add(tiff.file().name() + " " + says);
                return;
            }
        }
    }

    /** Whether a request reads the band of this name or number. */
    public static boolean namesBand(Analysis analysis, String name) {
        Preparation preparation = analysis.preparation();
        return preparation.variables().contains(name) || name.equals(preparation.qaBand());
    }
}
