package org.geotrend.stack.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.text.Normalizer;
import java.util.HexFormat;
import org.geotrend.analysis.BadInputException;

/**
 * Turns the bytes of a table into text. What is not Unicode is taken for Windows-1252. That guess may be wrong, but
 * digits are the same in all legacy code pages, so it can only spoil a heading and never a number.
 */
final class TableText {
    private TableText() {}

    static String decode(byte[] bytes, String name) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("504b0304") || start.equals("d0cf11e0") || start.startsWith("1f8b")) {
            throw BadInputException.inSource(
                    name + " is a workbook or an archive; save the sheet as CSV, or unpack it.");
        }
        String text;
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            text = new String(bytes, Charset.forName("UTF-32"));
        } else if (start.matches("fffe.*|..00..00")) {
            text = new String(bytes, UTF_16LE);
        } else if (start.matches("feff.*|00..00..")) {
            text = new String(bytes, UTF_16BE);
        } else {
            text = new String(bytes, isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252"));
        }
        // Invisible characters go: the marks of byte order, of writing direction and of the end of a file.
        text = text.replaceAll("[\\p{Cf}\\x00\\x1A]", "");
        // Full-width digits and no-break spaces become plain ones. Normalising copies the text, so ASCII is spared it.
        if (text.chars().anyMatch(c -> c > 127)) {
            text = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
        }
        text = text.replace("\r\n", "\n");
        return text.replace('\r', '\n');
    }

    /** Decodes into one small buffer again and again, as only the verdict is wanted. */
    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(1 << 12);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
