package org.geotrend.stack.internal.granules;

import static org.geotrend.stack.internal.geotiff.GdalMetadata.WHOLE_FILE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.CfTime;
import org.geotrend.stack.NameDates;
import org.geotrend.stack.internal.dates.DateField;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GdalMetadata;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.jspecify.annotations.Nullable;

/** Dates bands: by the time coordinate that GDAL keeps from NetCDF or GRIB, or else by their descriptions. */
public final class BandDates {
    private BandDates() {}

    public static NameDates of(List<FileBand> bands, @Nullable String pattern) {
        NameDates coordinate = pattern == null ? ofCoordinate(bands) : null;
        if (coordinate != null) {
            return coordinate;
        }
        List<String> names =
                bands.stream().map(band -> band.info().description()).toList();
        return NameDates.of(names, pattern, i -> label(bands.get(i)));
    }

    /** Whether the bands of a file are for different times. */
    public static boolean areTimes(GeoTiff tiff, @Nullable String pattern) {
        List<FileBand> bands = tiff.dataBands();
        if (bands.size() < 2) {
            return false;
        }
        try {
            NameDates dates = of(bands, pattern);
            return dates.times().stream().distinct().count() > 1;
        } catch (BadInputException e) {
            if (e.problem().contains(DateField.AMBIGUOUS)) {
                throw e;
            }
            return false;
        }
    }

    public static String label(FileBand band) {
        String description = band.info().description();
        return "band " + (band.band() + 1)
                + (description.isEmpty() ? "" : " (" + BadInputException.quote(description) + ")") + " of "
                + band.tiff().file().name();
    }

    private static @Nullable NameDates ofCoordinate(List<FileBand> bands) {
        List<Instant> times = new ArrayList<>();
        List<String> rests = new ArrayList<>();
        String rule = "GRIB_VALID_TIME";
        for (FileBand band : bands) {
            GdalMetadata metadata = band.tiff().metadata();
            StringBuilder rest = new StringBuilder(metadata.item(band.band(), "NETCDF_VARNAME"));
            Instant time = null;
            String dimensions = metadata.item(WHOLE_FILE, "NETCDF_DIM_EXTRA").replaceAll("[{}]", "");
            for (String dimension : dimensions.split(",", -1)) {
                String value = metadata.item(band.band(), "NETCDF_DIM_" + dimension);
                String units = metadata.item(WHOLE_FILE, dimension + "#units");
                if (time == null && !value.isEmpty() && CfTime.isTime(units)) {
                    String calendar = metadata.item(WHOLE_FILE, dimension + "#calendar");
                    time = new CfTime(units, calendar, band.tiff().file().name()).at(GdalMetadata.number(value));
                    rule = "NETCDF_DIM_" + dimension;
                } else if (!value.isEmpty()) {
                    rest.append(' ')
                            .append(dimension)
                            .append(value.replace('.', 'p').replace('-', 'm'));
                }
            }
            String valid = metadata.item(band.band(), "GRIB_VALID_TIME");
            if (time == null && valid.matches("-?\\d{1,11}( sec UTC)?")) {
                time = Instant.ofEpochSecond(Long.parseLong(valid.replace(" sec UTC", "")));
                rest.append(metadata.item(band.band(), "GRIB_ELEMENT"))
                        .append(' ')
                        .append(metadata.item(band.band(), "GRIB_SHORT_NAME"));
            }
            if (time == null) {
                return null;
            }
            times.add(time);
            rests.add(rest.toString());
        }
        return new NameDates(times, rule, rests);
    }
}
