package org.geotrend.cli.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotrend.analysis.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a site on loopback that, like SourceForge, redirects each download to a mirror. */
class DownloadTest {
    private static final String BIN = "/3.0.2/geoserver-3.0.2-bin.zip";
    private static final String WPS = "/3.0.2/extensions/geoserver-3.0.2-wps-plugin.zip";

    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final StringWriter err = new StringWriter();
    private volatile int bytesWithheld;
    private HttpServer site;
    private Download download;

    @TempDir
    Path cache;

    @BeforeEach
    void openTheSite() throws IOException {
        files.put(BIN, zip("start.jar", "webapps/geoserver/WEB-INF/lib/gs-main-3.0.2.jar"));
        files.put(WPS, zip("gs-wps-core-3.0.2.jar", "licenses/GPL.html"));
        site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", this::answer);
        site.start();
        String address = "http://localhost:" + site.getAddress().getPort() + "/";
        download = Download.of(
                Map.of("TREND_GEOSERVER_MIRROR", address, "TREND_CACHE", cache.toString()), new PrintWriter(err));
    }

    @AfterEach
    void closeTheSite() {
        site.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            byte[] file = files.get(path);
            if (exchange.getRequestURI().getQuery() == null) {
                exchange.getResponseHeaders().set("Location", path + "?mirror");
                exchange.sendResponseHeaders(302, -1);
            } else if (file == null) {
                exchange.sendResponseHeaders(404, -1);
            } else {
                exchange.sendResponseHeaders(200, file.length);
                exchange.getResponseBody().write(file, 0, file.length - bytesWithheld);
                exchange.getResponseBody().flush();
            }
        }
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write("content".getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private void assertFails(String reason) {
        assertThatThrownBy(() -> download.home("3.0.2"))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(reason, "--geoserver DIR", "trend demo");
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void unpacksBothAndAsksOnlyOnce() throws IOException {
        Path home = download.home("3.0.2");
        assertThat(home.resolve("webapps/geoserver/WEB-INF/lib/gs-wps-core-3.0.2.jar"))
                .hasContent("content");
        assertThat(Installation.list(cache, "*")).containsExactly(home);
        assertThat(err.toString()).contains("Downloading geoserver-3.0.2-bin.zip");
        files.clear();
        assertThat(download.home("3.0.2")).isEqualTo(home);
    }

    @Test
    void offline() {
        site.stop(0);
        assertFails("could not be downloaded from http://localhost");
    }

    @Test
    void aMissingFile() {
        files.remove(BIN);
        assertFails("HTTP 404 for geoserver-3.0.2-bin.zip");
    }

    @Test
    void aDownloadThatBreaksOff() {
        bytesWithheld = 10;
        assertFails("broke off");
    }

    @Test
    void aPageInPlaceOfTheZip() {
        files.put(BIN, "<html>Sign in to this network</html>".getBytes(StandardCharsets.UTF_8));
        assertFails("not a zip file");
    }

    @Test
    void aChangedByte() {
        byte[] zip = files.get(BIN);
        zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("content")] ^= 1;
        assertFails("CRC");
    }

    @Test
    void anEntryOutsideTheFolder() throws IOException {
        files.put(BIN, zip("../../stray.jar"));
        assertFails("outside its folder");
    }

    @Test
    void aReleaseIsANumber() {
        assertThatThrownBy(() -> download.home("latest"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("such as");
    }
}
