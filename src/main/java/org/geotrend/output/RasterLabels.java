package org.geotrend.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.internal.text.XmlWriter;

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

    /** The text of the GDAL_METADATA tag. */
    String toGdalMetadata() {
        return XmlWriter.toText(xml -> {
                    xml.start("GDALMetadata");
                    items.forEach((name, value) -> item(xml, value, "name", name));
                    for (int band = 0; band < names.size(); band++) {
                        item(xml, names.get(band), "name", "DESCRIPTION", "sample", band, "role", "description");
                        item(xml, units.get(band), "name", "UNITTYPE", "sample", band, "role", "unittype");
                    }
                    xml.end();
                })
                .strip();
    }

    /** GDAL unescapes a value once more after it has parsed the XML, so the value is escaped before it is written. */
    private static void item(XmlWriter xml, String value, Object... attributes) {
        if (!value.isEmpty()) {
            xml.text("Item", Xml.escape(value), attributes);
        }
    }
}
