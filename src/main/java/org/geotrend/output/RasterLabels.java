package org.geotrend.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The metadata of a GeoTIFF: the names and units of its bands, and further items.
 *
 * @param units one for each band; empty where it has none
 * @param items further facts, of the whole file
 */
public record RasterLabels(List<String> names, List<String> units, Map<String, String> items) {

    RasterLabels with(Map<String, String> further) {
        Map<String, String> all = new LinkedHashMap<>(items);
        all.putAll(further);
        return new RasterLabels(names, units, all);
    }

    /** The text of the GDAL_METADATA tag. GDAL takes each value to be escaped twice. */
    String toGdalMetadata() {
        StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
        items.forEach((name, value) -> item(xml, "name=\"" + Xml.escape(name) + "\"", value));
        for (int band = 0; band < names.size(); band++) {
            item(xml, "name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\"", names.get(band));
            item(xml, "name=\"UNITTYPE\" sample=\"" + band + "\" role=\"unittype\"", units.get(band));
        }
        return xml.append("</GDALMetadata>").toString();
    }

    private static void item(StringBuilder xml, String attributes, String value) {
        if (!value.isEmpty()) {
            xml.append("  <Item ").append(attributes).append('>');
            xml.append(Xml.escape(Xml.escape(value))).append("</Item>\n");
        }
    }
}
