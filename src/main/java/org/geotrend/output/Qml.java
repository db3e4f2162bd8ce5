package org.geotrend.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a band's style as the .qml that QGIS applies to the raster of the same name. */
public final class Qml {
    private Qml() {}

    public static String write(BandStyle style) {
        String type =
                switch (style.blend()) {
                    case RAMP -> "INTERPOLATED";
                    case INTERVALS -> "DISCRETE";
                    case VALUES -> "EXACT";
                };
        double min = style.entries().get(0).value();
        double max = style.entries().get(style.entries().size() - 1).value();
        StringBuilder xml =
                new StringBuilder("<!DOCTYPE qgis>\n<qgis version=\"3.22\" styleCategories=\"Symbology\">\n");
        xml.append("  <pipe>\n    <rasterrenderer type=\"singlebandpseudocolor\" opacity=\"1\" alphaBand=\"-1\" band=\""
                + style.channel() + "\" classificationMin=\"" + min + "\" classificationMax=\"" + max + "\">\n");
        xml.append("      <rastershader>\n        <colorrampshader colorRampType=\"" + type
                + "\" clip=\"0\" minimumValue=\"" + min + "\" maximumValue=\"" + max + "\">\n");
        xml.append(ramp(style.entries()));
        for (BandStyle.Entry entry : style.entries()) {
            xml.append("          <item value=\"" + entry.value() + "\" color=\"" + entry.hex() + "\" alpha=\""
                    + Math.round(255 * entry.opacity()) + "\" label=\"" + Xml.escape(entry.label()) + "\"/>\n");
        }
        xml.append("          <rampLegendSettings useContinuousLegend=\"0\"/>\n");
        return xml.append(
                        "        </colorrampshader>\n      </rastershader>\n    </rasterrenderer>\n  </pipe>\n</qgis>\n")
                .toString();
    }

    /** The ramp from which QGIS takes the colours anew when the user changes the stretch. */
    private static String ramp(List<BandStyle.Entry> entries) {
        int last = entries.size() - 1;
        String stops = IntStream.range(1, last)
                .mapToObj(i -> (double) i / last + ";" + rgba(entries.get(i)))
                .collect(Collectors.joining(":"));
        return "          <colorramp name=\"[source]\" type=\"gradient\">\n            <Option type=\"Map\">\n"
                + option("color1", rgba(entries.get(0)))
                + option("color2", rgba(entries.get(last)))
                + option("stops", stops)
                + "            </Option>\n          </colorramp>\n";
    }

    private static String option(String name, String value) {
        return "              <Option name=\"" + name + "\" type=\"QString\" value=\"" + value + "\"/>\n";
    }

    private static String rgba(BandStyle.Entry entry) {
        return (entry.color() >> 16) + "," + (entry.color() >> 8 & 255) + "," + (entry.color() & 255) + ",255";
    }
}
