package org.geotrend.stack.internal.geotiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geotrend.stack.internal.files.UnreadableException;

/** What GDAL says of a file and its bands in the GDAL_METADATA tag and in a .aux.xml file beside it, which
 * overrules the tag. Names are compared without letter case. */
public final class GdalMetadata {
    public static final int WHOLE_FILE = -1;

    private final Map<String, String> items = new HashMap<>();

    /** Takes the text of the tag and of the .aux.xml file; either may be empty. */
    GdalMetadata(String tag, String auxiliary) throws IOException {
        try {
            if (!tag.isBlank()) {
                readTag(parser(tag));
            }
        } catch (XMLStreamException | NumberFormatException e) {
            throw new UnreadableException("is damaged: its GDAL metadata, which may hold a scale, is not XML");
        }
        try {
            if (!auxiliary.isBlank()) {
                readAuxiliary(parser(auxiliary));
            }
        } catch (XMLStreamException | NumberFormatException e) {
            throw new UnreadableException(
                    "has a damaged .aux.xml file, which may hold its nodata; mend or remove that");
        }
    }

    private static XMLStreamReader parser(String xml) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(new StringReader(xml.replaceAll("[\\x00-\\x08\\x0B-\\x1F\\uFEFF]", "")));
    }

    private void readTag(XMLStreamReader in) throws XMLStreamException {
        while (in.hasNext()) {
            if (in.next() == XMLStreamReader.START_ELEMENT && in.getLocalName().equals("Item") && isPlain(in)) {
                String sample = in.getAttributeValue(null, "sample");
                String role = in.getAttributeValue(null, "role");
                String name = role == null ? in.getAttributeValue(null, "name") : "role:" + role;
                items.put(
                        key(sample == null ? WHOLE_FILE : Integer.parseInt(sample), String.valueOf(name)),
                        unescape(in.getElementText().strip()));
            }
        }
    }

    private static boolean isPlain(XMLStreamReader in) {
        String domain = in.getAttributeValue(null, "domain");
        return domain == null || domain.isEmpty();
    }

    /** Reads the .aux.xml file. Each element is stored under the name that the tag uses for it: Scale as role:scale. */
    private void readAuxiliary(XMLStreamReader in) throws XMLStreamException {
        int band = WHOLE_FILE;
        boolean plain = true;
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamReader.END_ELEMENT) {
                band = in.getLocalName().equals("PAMRasterBand") ? WHOLE_FILE : band;
                plain |= in.getLocalName().equals("Metadata");
            } else if (event == XMLStreamReader.START_ELEMENT) {
                String element = in.getLocalName();
                if (element.equals("PAMRasterBand")) {
                    band = Integer.parseInt(in.getAttributeValue(null, "band")) - 1;
                } else if (element.equals("Metadata")) {
                    plain = isPlain(in);
                } else if (element.equals("GCPList") || element.equals("SourceGCPs")) {
                    items.put(key(WHOLE_FILE, "role:gcps"), element);
                } else if (plain && element.equals("MDI")) {
                    String name = String.valueOf(in.getAttributeValue(null, "key"));
                    items.put(key(band, name), in.getElementText().strip());
                } else if (plain && element.matches("SRS|GeoTransform|Description|NoDataValue|Scale|Offset|UnitType")) {
                    items.put(key(band, "role:" + element), in.getElementText().strip());
                }
            }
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
    public String item(int band, String name) {
        return items.getOrDefault(key(band, name), "");
    }

    /** An attribute of the HDF or NetCDF variable that a band was converted from; empty where absent. */
    String attribute(int band, String name) {
        return items.getOrDefault(key(band, name), item(WHOLE_FILE, name));
    }

    /** NaN for text that is no number. */
    public static double number(String text) {
        try {
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
