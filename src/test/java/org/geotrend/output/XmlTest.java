package org.geotrend.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotrend.analysis.Band;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** A unit comes from a user's file and may hold anything. The JDK's parser must read it back from each document. */
class XmlTest {
    private static final String UNIT = "<°C> & \"m²\" 'x' \uD83C\uDF32 ]]>";
    private static final String UNWRITABLE = "\0\n\uD800\uFFFF";
    private static final BandStyle STYLE = new BandStyle(
            Band.SEN_SLOPE,
            1,
            UNIT,
            BandStyle.Blend.RAMP,
            List.of(new BandStyle.Entry(0, 0, 1, UNIT + UNWRITABLE), new BandStyle.Entry(1, 0xFFFFFF, 1, "")));

    private static Element first(String xml, String name) throws Exception {
        assertThat(xml).matches("\\p{ASCII}*");
        return (Element) DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getElementsByTagName(name)
                .item(0);
    }

    @Test
    void stylesHoldAnyLabel() throws Exception {
        String sld = Sld.write("a&b", MapStyle.of(STYLE));
        assertThat(first(sld, "Name").getTextContent()).isEqualTo("a&b");
        assertThat(first(sld, "Title").getTextContent()).isEqualTo("Sen's slope (" + UNIT + ")");
        assertThat(first(sld, "ColorMapEntry").getAttribute("label")).isEqualTo(UNIT + "    ");
        assertThat(first(Qml.write(STYLE), "item").getAttribute("label")).isEqualTo(UNIT + "    ");
    }

    @Test
    void gdalMetadataIsEscapedTwice() throws Exception {
        String metadata = new RasterLabels(List.of(UNIT), List.of(""), Map.of()).toGdalMetadata();
        String once = first(metadata, "Item").getTextContent();
        assertThat(first("<a>" + once + "</a>", "a").getTextContent()).isEqualTo(UNIT);
    }

    @Test
    void escapedTextIsAsciiThatSuitsXmlAndHtml() {
        assertThat(Xml.escape(UNIT + UNWRITABLE + "~\u007F"))
                .isEqualTo("&lt;&#176;C&gt; &amp; &quot;m&#178;&quot; &#39;x&#39; &#127794; ]]&gt;    ~&#127;");
    }
}
