package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.geoserver.wps.ppio.CDataPPIO;
import org.geotrend.analysis.Json;

/** The output of a process as JSON. It has a type of its own because WPS would put GeoServer's type for raw data into a response document as Base64. */
record JsonResult(Map<String, Object> fields) {

    /** Writes it for WPS. */
    static final class Encoder extends CDataPPIO {
        Encoder() {
            super(JsonResult.class, JsonResult.class, "application/json");
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            // With these signs escaped, no text can end the CDATA section or be taken for HTML.
            String json = Json.write(((JsonResult) value).fields)
                    .replace("<", "\\u003C")
                    .replace(">", "\\u003E");
            out.write(json.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public Object decode(String input) {
            throw new UnsupportedOperationException("No process takes this type");
        }

        @Override
        public Object decode(InputStream input) {
            return decode("");
        }

        @Override
        public String getFileExtension() {
            return "json";
        }
    }
}
