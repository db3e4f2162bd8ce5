package org.geotrend.analysis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON to and from maps, lists, strings, numbers and booleans. */
public final class Json {
    /** ASCII output reads the same whatever encoding a terminal or a client assumes. */
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private Json() {}

    /** Indented JSON. NaN and the infinities become null; a whole number has no decimals. */
    public static String write(@Nullable Object value) {
        StringWriter text = new StringWriter();
        try {
            writeTo(text, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes the text of {@link #write} piece by piece, so that it is never in memory whole. The writer stays open. */
    public static void writeTo(Writer writer, @Nullable Object value) throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(writer).useDefaultPrettyPrinter()) {
            write(value, out.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET));
        }
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName(String.valueOf(field.getKey()));
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            boolean whole =
                    number.doubleValue() == (double) number.longValue() && Math.abs(number.doubleValue()) < 1e15;
            out.writeNumber(whole ? Long.toString(number.longValue()) : number.toString());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value == null || value instanceof Number) {
            out.writeNull();
        } else {
            out.writeString(value.toString());
        }
    }

    /** Reads one JSON value, in which every number is a Double. */
    public static @Nullable Object parse(String text) throws IOException {
        try (JsonParser in = FACTORY.createParser(text)) {
            Object value = parse(in.nextToken(), in);
            if (in.nextToken() != null) {
                throw new JsonParseException(in, "Text follows the JSON value");
            }
            return value;
        }
    }

    private static @Nullable Object parse(@Nullable JsonToken token, JsonParser in) throws IOException {
        if (token == null) {
            throw new JsonParseException(in, "The JSON text ends early");
        }
        switch (token) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                while (in.nextToken() != JsonToken.END_OBJECT) {
                    map.put(in.currentName(), parse(in.nextToken(), in));
                }
                return map;
            }
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                for (JsonToken next = in.nextToken(); next != JsonToken.END_ARRAY; next = in.nextToken()) {
                    items.add(parse(next, in));
                }
                return items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                return in.getDoubleValue();
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return in.getBooleanValue();
            }
            default -> {
                return token == JsonToken.VALUE_NULL ? null : in.getText();
            }
        }
    }
}
