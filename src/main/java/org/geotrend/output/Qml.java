package org.geotrend.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotrend.internal.text.XmlWriter;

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
        return "<!DOCTYPE qgis>\n"
                + XmlWriter.toText(xml -> {
                    xml.start("qgis", "version", "3.22", "styleCategories", "Symbology")
                            .start("pipe");
                    xml.start(
                            "rasterrenderer",
                            "type",
                            "singlebandpseudocolor",
                            "opacity",
                            1,
                            "alphaBand",
                            -1,
                            "band",
                            style.channel(),
                            "classificationMin",
                            min,
                            "classificationMax",
                            max);
                    xml.start("rastershader");
                    xml.start(
                            "colorrampshader",
                            "colorRampType",
                            type,
                            "clip",
                            0,
                            "minimumValue",
                            min,
                            "maximumValue",
                            max);
                    writeRamp(xml, style.entries());
                    for (BandStyle.Entry entry : style.entries()) {
                        long alpha = Math.round(255 * entry.opacity());
                        xml.empty(
                                "item",
                                "value",
                                entry.value(),
                                "color",
                                entry.hex(),
                                "alpha",
                                alpha,
                                "label",
                                entry.label());
                    }
                    xml.empty("rampLegendSettings", "useContinuousLegend", 0);
                    xml.end().end().end().end().end();
                });
    }

    /** The ramp from which QGIS takes the colours anew when the user changes the stretch. */
    private static void writeRamp(XmlWriter xml, List<BandStyle.Entry> entries) {
        int last = entries.size() - 1;
        String stops = IntStream.range(1, last)
                .mapToObj(i -> (double) i / last + ";" + rgba(entries.get(i)))
                .collect(Collectors.joining(":"));
        xml.start("colorramp", "name", "[source]", "type", "gradient").start("Option", "type", "Map");
        writeOption(xml, "color1", rgba(entries.get(0)));
        writeOption(xml, "color2", rgba(entries.get(last)));
        writeOption(xml, "stops", stops);
        xml.end().end();
    }

    private static void writeOption(XmlWriter xml, String name, String value) {
        xml.empty("Option", "name", name, "type", "QString", "value", value);
    }

    private static String rgba(BandStyle.Entry entry) {
        return (entry.color() >> 16) + "," + (entry.color() >> 8 & 255) + "," + (entry.color() & 255) + ",255";
    }
}
