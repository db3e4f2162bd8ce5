package org.geotrend.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geotrend.output.BandStyle.Blend;
import org.geotrend.output.BandStyle.Entry;

/** Writes a map's style as SLD 1.0. Units stand in the labels, which is what GetLegendGraphic draws. */
public final class Sld {
    private static final String MAP_ONLY = option("inclusion", "mapOnly");

    private static final String LEGEND_ONLY = option("inclusion", "legendOnly");

    private Sld() {}

    public static String write(String name, MapStyle style) {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
                  <NamedLayer>
                """);
        xml.append("    <Name>").append(Xml.escape(name)).append("</Name>\n    <UserStyle>\n");
        xml.append("      <Title>").append(text(style.title())).append("</Title>\n");
        BandStyle shown = style.layers().get(0);
        if (style.layers().size() == 1) {
            appendPlain(xml, shown);
        } else {
            appendVeiled(xml, shown, style.layers().get(1));
        }
        return xml.append("    </UserStyle>\n  </NamedLayer>\n</StyledLayerDescriptor>\n")
                .toString();
    }

    /**
     * GeoServer has a shortcut for a style of one part, which on an opaque map paints the lowest colour of a ramp or of
     * intervals as background. A part of its own for the legend keeps such a style off that path.
     */
    private static void appendPlain(StringBuilder xml, BandStyle band) {
        for (String use : band.blend() == Blend.VALUES ? List.of("") : List.of(LEGEND_ONLY, MAP_ONLY)) {
            append(xml, band.channel(), band.blend(), band.entries(), use);
        }
    }

    /**
     * Draws the slope, keeps it where the trend is significant, and puts the muted slope behind. Merely drawing the veil
     * on top would leave a slope without a verdict looking significant. GeoServer's legend shows only the first colour
     * map, so there is one for the legend alone.
     */
    private static void appendVeiled(StringBuilder xml, BandStyle slope, BandStyle significant) {
        Entry veil = significant.entries().get(0);
        List<Entry> legend = new ArrayList<>(slope.entries());
        legend.add(new Entry(Float.MAX_VALUE, veil.color(), 1, veil.label()));
        append(xml, slope.channel(), Blend.VALUES, legend, LEGEND_ONLY);
        append(xml, slope.channel(), slope.blend(), slope.entries(), MAP_ONLY + option("composite-base", "true"));
        append(
                xml,
                significant.channel(),
                Blend.VALUES,
                List.of(new Entry(-1, 0, 1, ""), new Entry(1, 0, 1, "")),
                MAP_ONLY + option("composite", "destination-in"));
        List<Entry> muted = slope.entries().stream()
                .map(entry -> new Entry(entry.value(), under(veil, entry.color()), 1, ""))
                .toList();
        append(xml, slope.channel(), slope.blend(), muted, MAP_ONLY + option("composite", "destination-over"));
    }

    /** A colour as it shows through the veil. */
    private static int under(Entry veil, int color) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double part = veil.opacity() * ((veil.color() >> shift) & 0xff)
                    + (1 - veil.opacity()) * ((color >> shift) & 0xff);
            mixed |= (int) Math.round(part) << shift;
        }
        return mixed;
    }

    private static void append(StringBuilder xml, int channel, Blend blend, List<Entry> entries, String options) {
        xml.append("      <FeatureTypeStyle>\n        <Rule>\n          <RasterSymbolizer>\n");
        xml.append("            <ChannelSelection><GrayChannel><SourceChannelName>")
                .append(channel)
                .append("</SourceChannelName></GrayChannel></ChannelSelection>\n");
        xml.append("            <ColorMap type=\"")
                .append(blend.name().toLowerCase(Locale.ROOT))
                .append("\">\n");
        for (Entry entry : entries) {
            xml.append("              <ColorMapEntry color=\"" + entry.hex() + "\" quantity=\"" + entry.value()
                    + "\" opacity=\"" + entry.opacity() + "\""
                    + (entry.label().isEmpty() ? "" : " label=\"" + text(entry.label()) + "\"") + "/>\n");
        }
        xml.append("            </ColorMap>\n          </RasterSymbolizer>\n        </Rule>\n");
        xml.append(options).append("      </FeatureTypeStyle>\n");
    }

    private static String option(String name, String value) {
        return "        <VendorOption name=\"" + name + "\">" + value + "</VendorOption>\n";
    }

    /** GeoServer evaluates ${...} in a label as an expression; a unit from a file must not be one. */
    private static String text(String text) {
        return Xml.escape(text.replace("${", "$ {"));
    }
}
