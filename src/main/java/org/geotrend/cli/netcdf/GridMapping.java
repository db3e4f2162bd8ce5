package org.geotrend.cli.netcdf;

import static org.geotrend.cli.netcdf.Attributes.number;
import static org.geotrend.cli.netcdf.Attributes.text;

import java.util.List;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Wkt;
import org.jspecify.annotations.Nullable;
import ucar.nc2.Variable;

/** The CRS of a variable, from its grid mapping (CF, section 5.6 and appendix F). */
final class GridMapping {
    private final Variable mapping;
    private final StringBuilder parameters = new StringBuilder();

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
        return degrees ? Crs.geographic(4326) : Wkt.parse(new GridMapping(mapping).toWkt(name, metres));
    }

    private String toWkt(String name, double metres) {
        double[] parallels = Attributes.numbers(mapping, "standard_parallel");
        double first = parallels.length == 0 ? 0 : parallels[0];
        double origin = number(mapping, "latitude_of_projection_origin", first);
        double scale = number(
                mapping, "scale_factor_at_central_meridian", number(mapping, "scale_factor_at_projection_origin", 1));
        double meridian = number(
                mapping,
                "longitude_of_central_meridian",
                number(
                        mapping,
                        "straight_vertical_longitude_from_pole",
                        number(mapping, "longitude_of_projection_origin", 0)));
        add("central_meridian", meridian > 180 ? meridian - 360 : meridian);
        add("false_easting", number(mapping, "false_easting", 0) * metres);
        add("false_northing", number(mapping, "false_northing", 0) * metres);
        String projection;
        switch (name) {
            case "sinusoidal" -> projection = "Sinusoidal";
            case "transverse_mercator" -> {
                projection = "Transverse_Mercator";
                add("latitude_of_origin", origin).add("scale_factor", scale);
            }
            case "lambert_azimuthal_equal_area" -> {
                projection = "Lambert_Azimuthal_Equal_Area";
                add("latitude_of_origin", origin);
            }
            case "lambert_conformal_conic", "albers_conical_equal_area" -> {
                projection = name.startsWith("albers") ? "Albers_Conic_Equal_Area" : "Lambert_Conformal_Conic_2SP";
                add("latitude_of_origin", origin).add("standard_parallel_1", first);
                add("standard_parallel_2", parallels.length > 1 ? parallels[1] : first);
            }
            default -> {
                return "";
            }
        }
        return "PROJCS[\"" + name + "\"," + earth() + ",PROJECTION[\"" + projection + "\"]" + parameters
                + ",UNIT[\"metre\",1]]";
    }

    private GridMapping add(String name, double value) {
        parameters
                .append(",PARAMETER[\"")
                .append(name)
                .append("\",")
                .append(value)
                .append(']');
        return this;
    }

    private String earth() {
        double radius = number(mapping, "earth_radius", 0);
        double major = number(mapping, "semi_major_axis", radius == 0 ? 6_378_137 : radius);
        double minor = number(mapping, "semi_minor_axis", 0);
        double unstated = major == 6_378_137 ? 298.257223563 : 0;
        double flattening = number(
                mapping, "inverse_flattening", minor == 0 ? unstated : minor == major ? 0 : major / (major - minor));
        return "GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"unknown\"," + major + "," + flattening
                + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.017453292519943295]]";
    }
}
