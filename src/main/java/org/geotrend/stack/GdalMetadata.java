package org.geotrend.stack;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What GDAL says of a file and its bands in the GDAL_METADATA tag. Names are compared without letter case. */
final class GdalMetadata {
    static final int WHOLE_FILE = -1;

    private final Map<String, String> items = new HashMap<>();

    GdalMetadata(String xml) throws IOException {
        if (xml.isBlank()) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader in = factory.createXMLStreamReader(new StringReader(xml));
            while (in.hasNext()) {
                if (in.next() == XMLStreamReader.START_ELEMENT
                        && in.getLocalName().equals("Item")) {
                    String sample = in.getAttributeValue(null, "sample");
                    String role = in.getAttributeValue(null, "role");
                    String name = role == null ? in.getAttributeValue(null, "name") : "role:" + role;
                    items.put(
                            key(sample == null ? WHOLE_FILE : Integer.parseInt(sample), String.valueOf(name)),
                            unescape(in.getElementText().strip()));
                }
            }
        } catch (XMLStreamException | NumberFormatException e) {
            throw new UnreadableException("is damaged: its GDAL metadata, which may hold a scale, is not XML");
        }
    }

    /** GDAL escapes each value once more than XML needs. */
    private static String unescape(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }

    private static String key(int band, String name) {
        return band + " " + name.toLowerCase(Locale.ROOT);
    }

    /** An item of a band, counted from 0, or of the whole file; empty where absent. */
    String item(int band, String name) {
        return items.getOrDefault(key(band, name), "");
    }

    String description(int band) {
        return item(band, "role:description");
    }

    String unit(int band) {
        return item(band, "role:unittype");
    }

    double scale(int band) {
        return number(item(band, "role:scale"), 1);
    }

    double offset(int band) {
        return number(item(band, "role:offset"), 0);
    }

    private static double number(String text, double absent) {
        try {
            double value = Double.parseDouble(text);
            return Double.isFinite(value) && value != 0 ? value : absent;
        } catch (NumberFormatException e) {
            return absent;
        }
    }
}
