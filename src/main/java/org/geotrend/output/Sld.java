package org.geotrend.output;

import java.util.Locale;

/** Writes a map's style as SLD 1.0. Units stand in the labels, which is what GetLegendGraphic draws. */
public final class Sld {
    private Sld() {}

    public static String write(String name, MapStyle style) {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
                  <NamedLayer>
                """);
        xml.append("    <Name>").append(Xml.escape(name)).append("</Name>\n    <UserStyle>\n");
        xml.append("      <Title>").append(text(style.title())).append("</Title>\n");
        style.layers().forEach(layer -> append(xml, layer));
        return xml.append("    </UserStyle>\n  </NamedLayer>\n</StyledLayerDescriptor>\n")
                .toString();
    }

    private static void append(StringBuilder xml, BandStyle style) {
        xml.append("      <FeatureTypeStyle>\n        <Rule>\n          <RasterSymbolizer>\n");
        xml.append("            <ChannelSelection><GrayChannel><SourceChannelName>")
                .append(style.channel())
                .append("</SourceChannelName></GrayChannel></ChannelSelection>\n");
        xml.append("            <ColorMap type=\"")
                .append(style.blend().name().toLowerCase(Locale.ROOT))
                .append("\">\n");
        for (BandStyle.Entry entry : style.entries()) {
            xml.append("              <ColorMapEntry color=\"" + entry.hex() + "\" quantity=\"" + entry.value()
                    + "\" opacity=\"" + entry.opacity() + "\" label=\"" + text(entry.label()) + "\"/>\n");
        }
        xml.append(
                "            </ColorMap>\n          </RasterSymbolizer>\n        </Rule>\n      </FeatureTypeStyle>\n");
    }

    /** GeoServer evaluates ${...} in a label as an expression; a unit from a file must not be one. */
    private static String text(String text) {
        return Xml.escape(text.replace("${", "$ {"));
    }
}
