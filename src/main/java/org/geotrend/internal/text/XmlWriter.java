package org.geotrend.internal.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes indented XML through StAX. Attributes are given as a name and a value in turn, and values of any class are
 * written as their {@code toString}.
 */
public final class XmlWriter {
    /** The first line of a document that is stored as a file. */
    public static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    /** Control characters, halves of surrogate pairs, and the two characters that Unicode rules out. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\x00-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private final XMLStreamWriter stax;
    private int depth;

    private interface Action {
        void run() throws XMLStreamException;
    }

    /** Carries a failure of StAX through the lambdas that write the content. */
    private static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(XMLStreamException cause) {
            super(cause);
        }
    }

    private XmlWriter(XMLStreamWriter stax) {
        this.stax = stax;
    }

    /** Writes a document to a stream, and leaves that open. */
    public static void write(Writer out, Consumer<XmlWriter> content) throws IOException {
        try {
            // The JDK's own factory: a server carries others, which differ in what they escape and what they allow.
            XMLStreamWriter stax = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            content.accept(new XmlWriter(stax));
            stax.flush();
        } catch (XMLStreamException | Failure e) {
            throw new IOException("The XML cannot be written", e);
        }
    }

    /** A document as pure ASCII, which reads the same in any encoding. Other characters become numeric references. */
    public static String toText(Consumer<XmlWriter> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new OutputStreamWriter(bytes, StandardCharsets.US_ASCII), content);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toString(StandardCharsets.US_ASCII);
    }

    /** The text with a space for each character that XML cannot hold, and for line ends, which attributes would lose. */
    public static String writable(String text) {
        return UNWRITABLE.matcher(text).replaceAll(" ");
    }

    /** Starts an element that holds others, up to the matching {@link #end}. */
    public XmlWriter start(String name, Object... attributes) {
        line(() -> {
            stax.writeStartElement(name);
            attributes(attributes);
        });
        depth++;
        return this;
    }

    public XmlWriter end() {
        depth--;
        return line(stax::writeEndElement);
    }

    /** Writes an element that holds text. */
    public XmlWriter text(String name, Object text, Object... attributes) {
        return line(() -> {
            stax.writeStartElement(name);
            attributes(attributes);
            stax.writeCharacters(writable(text.toString()));
            stax.writeEndElement();
        });
    }

    /** Writes an element that holds nothing. */
    public XmlWriter empty(String name, Object... attributes) {
        return line(() -> {
            stax.writeEmptyElement(name);
            attributes(attributes);
        });
    }

    public XmlWriter comment(String text) {
        return line(() -> stax.writeComment(" " + text + " "));
    }

    private void attributes(Object[] attributes) throws XMLStreamException {
        for (int i = 0; i < attributes.length; i += 2) {
            stax.writeAttribute((String) attributes[i], writable(attributes[i + 1].toString()));
        }
    }

    private XmlWriter line(Action action) {
        try {
            stax.writeCharacters("  ".repeat(depth));
            action.run();
            stax.writeCharacters("\n");
        } catch (XMLStreamException e) {
            throw new Failure(e);
        }
        return this;
    }
}
