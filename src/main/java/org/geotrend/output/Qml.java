package org.geotrend.output;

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
        for (BandStyle.Entry entry : style.entries()) {
            xml.append("          <item value=\"" + entry.value() + "\" color=\"" + entry.hex()
                    + "\" alpha=\"255\" label=\"" + Xml.escape(entry.label()) + "\"/>\n");
        }
        xml.append("          <rampLegendSettings useContinuousLegend=\"0\"/>\n");
        return xml.append(
                        "        </colorrampshader>\n      </rastershader>\n    </rasterrenderer>\n  </pipe>\n</qgis>\n")
                .toString();
    }
}
