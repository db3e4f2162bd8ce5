package org.geotrend.output;

import java.util.Map;
import org.apache.commons.text.translate.CharSequenceTranslator;
import org.apache.commons.text.translate.LookupTranslator;
import org.apache.commons.text.translate.NumericEntityEscaper;
import org.geotrend.internal.text.XmlWriter;

/** Keeps text as text in XML and HTML. */
public final class Xml {
    private static final CharSequenceTranslator ESCAPE = new LookupTranslator(
                    Map.of("&", "&amp;", "<", "&lt;", ">", "&gt;", "\"", "&quot;", "'", "&#39;"))
            .with(NumericEntityEscaper.above('~'));

    private Xml() {}

    /** ASCII that stands for the text in an element or a quoted attribute. What XML cannot hold becomes a space. */
    public static String escape(String text) {
        return ESCAPE.translate(XmlWriter.writable(text));
    }
}
