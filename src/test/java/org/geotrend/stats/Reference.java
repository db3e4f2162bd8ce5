package org.geotrend.stats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** A part of a file of series with the values that established packages gave. A JSON null is NaN. */
record Reference(Object value) {

    /** The project's own seeded series. */
    static Reference generated() throws IOException {
        return read(Reference.class.getResourceAsStream("generated-series.json"));
    }

    /** The file that has the public series as well; the test is skipped without it. */
    static Reference shared() throws IOException {
        Path file = Path.of(
                Objects.requireNonNullElse(System.getenv("GEOTREND_SHARED"), "../shared"), "reference", "series.json");
        Assumptions.assumeTrue(Files.exists(file), "The public series are not at " + file);
        return read(Files.newInputStream(file));
    }

    boolean has(String name) {
        return ((Map<?, ?>) value).containsKey(name);
    }

    Reference get(String name) {
        return new Reference(((Map<?, ?>) value).get(name));
    }

    List<String> names() {
        return ((Map<?, ?>) value).keySet().stream().map(String::valueOf).toList();
    }

    List<Reference> items() {
        return ((List<?>) value).stream().map(Reference::new).toList();
    }

    double number() {
        return (Double) value;
    }

    double[] numbers() {
        return items().stream().mapToDouble(Reference::number).toArray();
    }

    String text() {
        return (String) value;
    }

    private static Reference read(InputStream in) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(in)) {
            parser.nextToken();
            return new Reference(parse(parser));
        }
    }

    private static Object parse(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                fields.put(name, parse(parser));
            }
            return fields;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(parse(parser));
            }
            return items;
        }
        if (token == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        return token.isNumeric() ? Double.valueOf(parser.getText()) : parser.getText();
    }
}
