package org.geotrend.stack;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Reads a CRS from well-known text, as GDAL, ArcGIS and NetCDF files hold it. */
public final class Wkt {
    /** The code of the whole CRS is the last thing in its text. */
    private static final Pattern CODE =
            Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?([12]?\\d{4}|3[0-2]\\d{3})\"?]\\s*]$");

    private static final Pattern ESRI_WGS_84 = Pattern.compile(
            "GEOGCS\\[\"GCS_WGS_1984\".*|PROJCS\\[\"WGS_1984_UTM_Zone_(\\d\\d?)([NS])\".*", Pattern.DOTALL);

    private static final Pattern NOT_IN_METRES = Pattern.compile("(?i)UNIT\\[\"(?!met|degree)");

    /** The last text that was parsed, and its CRS. The files of a series nearly always have the same text. */
    private static volatile Map.@Nullable Entry<String, Crs> last;

    private Wkt() {}

    /** Null for empty text, and for text that cannot be understood. */
    public static @Nullable Crs parse(String text) {
        String wkt = text.strip();
        if (wkt.isEmpty()) {
            return null;
        }
        Matcher code = CODE.matcher(wkt);
        if (code.find() && wkt.matches("(?s)(GEO[GD]|PROJ)CR?S.*")) {
            int number = Integer.parseInt(code.group(1));
            return wkt.startsWith("PROJ") ? Crs.projected(number) : Crs.geographic(number);
        }
        Matcher esri = ESRI_WGS_84.matcher(wkt);
        if (esri.matches()) {
            return esri.group(1) == null
                    ? Crs.geographic(4326)
                    : Crs.projected((esri.group(2).equals("N") ? 32600 : 32700) + Integer.parseInt(esri.group(1)));
        }
        if (wkt.contains("Stereographic") || NOT_IN_METRES.matcher(wkt).find()) {
            // GeoTools would write it to the result as another projection, or as in metres.
            return null;
        }
        Map.Entry<String, Crs> known = last;
        try {
            if (known == null || !known.getKey().equals(wkt)) {
                // Without its axes a CRS is east, north, which is how rasters are placed.
                String plain = wkt.replaceAll(",\\s*AXIS\\[[^\\]]*]", "");
                if (plain.contains("Standard_Parallel_2")) {
                    // Esri has one name for the methods with one and with two parallels, and GeoTools cannot write that
                    // name as a GeoTIFF code.
                    plain = plain.replace("[\"Lambert_Conformal_Conic\"]", "[\"Lambert_Conformal_Conic_2SP\"]");
                }
                known = Map.entry(wkt, Crs.of(CRS.parseWKT(plain)));
                // If a GeoTIFF cannot hold this CRS, find out now, and not when the result is written.
                known.getValue().keys();
                last = known;
            }
            return known.getValue();
        } catch (FactoryException | IOException | IllegalArgumentException e) {
            return null;
        }
    }
}
