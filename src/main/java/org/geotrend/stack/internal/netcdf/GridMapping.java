package org.geotrend.stack.internal.netcdf;

import static org.geotrend.stack.internal.cf.Attributes.number;
import static org.geotrend.stack.internal.cf.Attributes.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotrend.stack.Crs;
import org.geotrend.stack.GeoKeys;
import org.geotrend.stack.Tags;
import org.geotrend.stack.Wkt;
import org.geotrend.stack.internal.cf.Attributes;
import org.jspecify.annotations.Nullable;
import ucar.nc2.Variable;

/** The CRS of a variable, from its grid mapping (CF, section 5.6 and appendix F). */
final class GridMapping {
    private static final int USER_DEFINED = 32767;
    private static final double WGS_84_RADIUS = 6_378_137;
    private static final double WGS_84_POLAR_RADIUS = 6_356_752.314245;

    private final Variable mapping;

    /**
     * The GeoTIFF keys, each with an Integer or a Double. They are built here because GeoTools would write some of
     * these projections wrongly.
     */
    private final Map<Integer, Number> keys = new TreeMap<>();

    private GridMapping(Variable mapping) {
        this.mapping = mapping;
    }

    /**
     * Null where it is not known. Longitudes and latitudes that name no datum are taken to be WGS 84.
     *
     * @param metres the metres in a unit of the coordinates, which false eastings and northings are in too
     */
    static @Nullable Crs of(Variable data, boolean degrees, double metres) {
        Variable mapping = Attributes.beside(data, text(data, "grid_mapping").split("[: ]", -1)[0]);
        if (mapping == null) {
            return degrees ? Crs.geographic(4326) : null;
        }
        String name = text(mapping, "grid_mapping_name");
        if (name.startsWith("rotated")) {
            return null;
        }
        for (String attribute : List.of("crs_wkt", "spatial_ref", "esri_pe_string")) {
            Crs crs = Wkt.parse(text(mapping, attribute));
            if (crs != null && crs.isGeographic() == degrees) {
                return crs;
            }
        }
        return degrees ? Crs.geographic(4326) : new GridMapping(mapping).projection(name, metres);
    }

    /** The numbers are those of GeoTIFF 1.1: 3075 is the method, and 3078 to 3095 are its parameters. */
    private @Nullable Crs projection(String name, double metres) {
        double[] parallels = Attributes.numbers(mapping, "standard_parallel");
        double first = parallels.length == 0 ? 0 : parallels[0];
        double second = parallels.length > 1 ? parallels[1] : first;
        double origin = either(first, "latitude_of_projection_origin");
        double scale = either(1, "scale_factor_at_central_meridian", "scale_factor_at_projection_origin");
        double meridian = Math.IEEEremainder(
                either(
                        0,
                        "longitude_of_central_meridian",
                        "straight_vertical_longitude_from_pole",
                        "longitude_of_projection_origin"),
                360);
        Map<Integer, Number> parameters =
                switch (name) {
                    case "transverse_mercator" -> Map.of(3075, 1, 3080, meridian, 3081, origin, 3092, scale);
                    case "lambert_conformal_conic" ->
                        Map.of(3075, 8, 3078, first, 3079, second, 3084, meridian, 3085, origin);
                    case "lambert_azimuthal_equal_area" -> Map.of(3075, 10, 3088, meridian, 3089, origin);
                    case "albers_conical_equal_area" ->
                        Map.of(3075, 11, 3078, first, 3079, second, 3080, meridian, 3081, origin);
                    case "polar_stereographic" ->
                        Map.of(
                                3075,
                                15,
                                3081,
                                Math.copySign(90, origin),
                                3092,
                                first == 0 ? scale : scaleAtPole(first),
                                3095,
                                meridian);
                    case "sinusoidal" -> Map.of(3075, 24, 3088, meridian);
                    default -> Map.of();
                };
        if (parameters.isEmpty()) {
            return null;
        }
        keys.putAll(parameters);
        int easting = name.equals("lambert_conformal_conic") ? 3086 : 3082;
        keys.put(easting, either(0, "false_easting") * metres);
        keys.put(easting + 1, either(0, "false_northing") * metres);
        // The model is projected, a pixel is an area, the CRS and its projection are user-defined, and the unit is the
        // metre.
        keys.putAll(Map.of(1024, 1, 1025, 1, 3072, USER_DEFINED, 3074, USER_DEFINED, 3076, 9001));
        addEarth();
        return Crs.of(toGeoKeys());
    }

    private double either(double absent, String... attributes) {
        return Arrays.stream(attributes)
                .mapToDouble(attribute -> number(mapping, attribute, Double.NaN))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(absent);
    }

    /**
     * The scale factor at the pole that makes the scale true at a standard parallel. It is given in place of the
     * parallel, which GeoTools ignores.
     */
    private double scaleAtPole(double parallel) {
        double e = Math.sqrt(1 - Math.pow(minor() / major(), 2));
        double sine = Math.sin(Math.toRadians(Math.abs(parallel)));
        return (1 + sine)
                / 2
                * Math.sqrt(Math.pow(1 + e, 1 + e) * Math.pow(1 - e, 1 - e) / (1 - e * e * sine * sine))
                * Math.pow((1 - e * sine) / (1 + e * sine), e / 2);
    }

    /** The semi-major axis. Where the file states no ellipsoid, it is that of WGS 84. */
    private double major() {
        return either(WGS_84_RADIUS, "semi_major_axis", "earth_radius", "radius_of_sphere");
    }

    private double minor() {
        double flattening = either(0, "inverse_flattening");
        double unstated = major() == WGS_84_RADIUS ? WGS_84_POLAR_RADIUS : major();
        return flattening == 0 ? either(unstated, "semi_minor_axis") : major() - major() / flattening;
    }

    private void addEarth() {
        double major = major();
        double minor = minor();
        if (major == WGS_84_RADIUS && Math.abs(minor - WGS_84_POLAR_RADIUS) < 0.01) {
            keys.put(2048, 4326);
        } else {
            keys.putAll(Map.of(2048, USER_DEFINED, 2050, USER_DEFINED, 2054, 9102, 2056, USER_DEFINED));
            keys.putAll(Map.of(2057, major, 2058, minor, 2061, 0.0));
        }
    }

    private GeoKeys toGeoKeys() {
        List<Integer> directory = new ArrayList<>(List.of(1, 1, 0, keys.size()));
        List<Double> doubles = new ArrayList<>();
        keys.forEach((key, value) -> {
            if (value instanceof Double number) {
                directory.addAll(List.of(key, Tags.GEO_DOUBLES, 1, doubles.size()));
                doubles.add(number);
            } else {
                directory.addAll(List.of(key, 0, 1, value.intValue()));
            }
        });
        return new GeoKeys(
                directory.stream().mapToInt(Integer::intValue).toArray(),
                doubles.stream().mapToDouble(Double::doubleValue).toArray(),
                "");
    }
}
