package org.geotrend.stack.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.HexFormat;
import org.geotrend.analysis.BadInputException;

/** Decodes a table's bytes. Digits are the same in all legacy code pages, so a wrong guess can only spoil a heading. */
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
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        // Marks of byte order, direction and the end of a file show nothing; wide digits and hard spaces have plain
        // twins.
        return Normalizer.normalize(text.replaceAll("[\\p{Cf}\\x00\\x1A]", ""), Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
