package org.geotrend.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geotrend.internal.text.Styling;
import org.geotrend.internal.text.XmlWriter;
import org.geotrend.output.BandStyle.Blend;
import org.geotrend.output.BandStyle.Entry;

/** Writes a map's style as SLD 1.0. Units stand in the labels, which is what GetLegendGraphic draws. */
public final class Sld {
    private static final Option MAP_ONLY = new Option("inclusion", "mapOnly");
    private static final Option LEGEND_ONLY = new Option("inclusion", "legendOnly");

    /** A VendorOption of GeoServer. */
    private record Option(String name, String value) {}

    private Sld() {}

    public static String write(String name, MapStyle style) {
        return XmlWriter.DECLARATION
                + XmlWriter.toText(xml -> {
                    xml.start("StyledLayerDescriptor", "version", "1.0.0", "xmlns", "http://www.opengis.net/sld");
                    xml.start("NamedLayer").text("Name", name);
                    xml.start("UserStyle").text("Title", Styling.plainLabel(style.title()));
                    BandStyle shown = style.layers().get(0);
                    if (style.layers().size() == 1) {
                        writePlain(xml, shown);
                    } else {
                        writeVeiled(xml, shown, style.layers().get(1));
                    }
                    xml.end().end().end();
                });
    }

    /**
     * GeoServer has a shortcut for a style of one part, which on an opaque map paints the lowest colour of a ramp or of
     * intervals as background. A part of its own for the legend keeps such a style off that path.
     */
    private static void writePlain(XmlWriter xml, BandStyle band) {
        if (band.blend() == Blend.VALUES) {
            writePart(xml, band.channel(), band.blend(), band.entries(), List.of());
        } else {
            writePart(xml, band.channel(), band.blend(), band.entries(), List.of(LEGEND_ONLY));
            writePart(xml, band.channel(), band.blend(), band.entries(), List.of(MAP_ONLY));
        }
    }

    /**
     * Draws the slope, keeps it where the trend is significant, and puts the muted slope behind. Merely drawing the veil
     * on top would leave a slope without a verdict looking significant. GeoServer's legend shows only the first colour
     * map, so there is one for the legend alone.
     */
    private static void writeVeiled(XmlWriter xml, BandStyle slope, BandStyle significant) {
        Entry veil = significant.entries().get(0);
        List<Entry> legend = new ArrayList<>(slope.entries());
        legend.add(new Entry(Float.MAX_VALUE, veil.color(), 1, veil.label()));
        writePart(xml, slope.channel(), Blend.VALUES, legend, List.of(LEGEND_ONLY));
        writePart(xml, slope.channel(), slope.blend(), slope.entries(), mapOnly("composite-base", "true"));
        List<Entry> kept = List.of(new Entry(-1, 0, 1, ""), new Entry(1, 0, 1, ""));
        writePart(xml, significant.channel(), Blend.VALUES, kept, mapOnly("composite", "destination-in"));
        List<Entry> muted = slope.entries().stream()
                .map(entry ->
                        new Entry(entry.value(), Styling.over(veil.color(), veil.opacity(), entry.color()), 1, ""))
                .toList();
        writePart(xml, slope.channel(), slope.blend(), muted, mapOnly("composite", "destination-over"));
    }

    private static List<Option> mapOnly(String name, String value) {
        return List.of(MAP_ONLY, new Option(name, value));
    }

    /** Writes one FeatureTypeStyle, which colours one band. */
    private static void writePart(XmlWriter xml, int channel, Blend blend, List<Entry> entries, List<Option> options) {
        xml.start("FeatureTypeStyle").start("Rule").start("RasterSymbolizer");
        xml.start("ChannelSelection").start("GrayChannel");
        xml.text("SourceChannelName", channel).end().end();
        xml.start("ColorMap", "type", blend.name().toLowerCase(Locale.ROOT));
        for (Entry entry : entries) {
            List<Object> attributes = new ArrayList<>(
                    List.of("color", entry.hex(), "quantity", entry.value(), "opacity", entry.opacity()));
            if (!entry.label().isEmpty()) {
                attributes.addAll(List.of("label", Styling.plainLabel(entry.label())));
            }
            xml.empty("ColorMapEntry", attributes.toArray());
        }
        xml.end().end().end();
        options.forEach(option -> xml.text("VendorOption", option.value, "name", option.name));
        xml.end();
    }
}
