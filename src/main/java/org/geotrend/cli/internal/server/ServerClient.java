package org.geotrend.cli.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Json;

/** The REST and WPS requests that {@code trend serve} makes of its own server, as the administrator. */
public record ServerClient(String url, String password) {
    public static final String LAYER = "trend:sample";

    private static final String STORE = "rest/workspaces/trend/coveragestores/sample/";
    private static final String JSON = "application/json";
    private static final Pattern EXCEPTION = Pattern.compile("(?s)ExceptionText>(.*?)</");

    /** Whether the server accepts requests yet. It throws if the server answers with an error. */
    boolean answers() throws IOException {
        try {
            send("GET", "rest/about/version.json", JSON, "");
            return true;
        } catch (ConnectException notYet) {
            return false;
        }
    }

    /** Makes the layer from a time mosaic's folder, or from a GeoTIFF whose bands are times. */
    public void addLayer(Path source, String title) throws IOException {
        boolean mosaic = Files.isDirectory(source);
        send("POST", "rest/workspaces", JSON, Json.write(Map.of("workspace", Map.of("name", "trend"))));
        send("PUT", STORE + (mosaic ? "external.imagemosaic" : "external.geotiff"), "text/plain", source.toString());
        String time = "<metadata><entry key=\"time\"><dimensionInfo><enabled>true</enabled>"
                + "<presentation>LIST</presentation></dimensionInfo></entry></metadata>";
        send(
                "PUT",
                STORE + "coverages/sample",
                "text/xml",
                "<coverage><enabled>true</enabled><title>" + StringEscapeUtils.escapeXml10(title) + "</title>"
                        + (mosaic ? time : "") + "</coverage>");
    }

    /** Runs trend:Publish on the layer, and gives its JSON. */
    public Map<?, ?> publish(Map<String, String> inputs) throws IOException {
        StringBuilder given = new StringBuilder(literal("layer", LAYER));
        inputs.forEach((name, value) -> given.append(literal(name, value)));
        String answer = send(
                "POST",
                "wps",
                "text/xml",
                "<Execute service=\"WPS\" version=\"1.0.0\" xmlns=\"http://www.opengis.net/wps/1.0.0\""
                        + " xmlns:ows=\"http://www.opengis.net/ows/1.1\"><ows:Identifier>trend:Publish</ows:Identifier>"
                        + "<DataInputs>" + given + "</DataInputs><ResponseForm><RawDataOutput>"
                        + "<ows:Identifier>result</ows:Identifier></RawDataOutput></ResponseForm></Execute>");
        if (answer.startsWith("{") && Json.parse(answer) instanceof Map<?, ?> result) {
            return result;
        }
        throw new IOException("trend:Publish answered: " + answer);
    }

    private static String literal(String name, String value) {
        return "<Input><ows:Identifier>" + name + "</ows:Identifier><Data><LiteralData>"
                + StringEscapeUtils.escapeXml10(value) + "</LiteralData></Data></Input>";
    }

    private String send(String method, String path, String type, String body) throws IOException {
        var connection =
                (HttpURLConnection) URI.create(url + "/" + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(StandardCharsets.UTF_8)));
        if (!body.isEmpty()) {
            connection.setRequestProperty("Content-Type", type + ";charset=UTF-8");
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.getBytes(StandardCharsets.UTF_8));
            }
        }
        int status = connection.getResponseCode();
        boolean failed = status >= HttpURLConnection.HTTP_BAD_REQUEST;
        try (InputStream in = failed ? connection.getErrorStream() : connection.getInputStream()) {
            String text = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            Matcher exception = EXCEPTION.matcher(text);
            if (text.startsWith("<") && exception.find()) {
                throw BadInputException.inSource("trend:Publish refused: "
                        + StringEscapeUtils.unescapeXml(exception.group(1)).strip());
            }
            if (failed) {
                throw new IOException("HTTP " + status + " for " + path + ": " + BadInputException.quote(text));
            }
            return text;
        }
    }
}
