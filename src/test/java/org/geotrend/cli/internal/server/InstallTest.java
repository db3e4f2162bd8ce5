package org.geotrend.cli.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotrend.analysis.Version;
import org.geotrend.cli.Trend;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Installing goes by the names of files alone, so folders of empty files stand for servers here. */
class InstallTest {
    private static final String JAI = "geotrend-" + Version.current() + "-jai.jar";
    private static final String IMAGEN = "geotrend-" + Version.current() + "-imagen.jar";

    @TempDir
    Path plugins;

    @TempDir
    Path home;

    @BeforeEach
    void providePluginJars() throws IOException {
        Files.writeString(plugins.resolve(JAI), "for jai");
        Files.writeString(plugins.resolve(IMAGEN), "for imagen");
        System.setProperty("geotrend.plugins", plugins.toString());
    }

    @AfterEach
    void forgetThem() {
        System.clearProperty("geotrend.plugins");
    }

    private Path lib(String path, String... jars) throws IOException {
        Path lib = Files.createDirectories(home.resolve(path));
        for (String jar : jars) {
            Files.createFile(lib.resolve(jar + ".jar"));
        }
        return lib;
    }

    private Path server(String path, String version, String imaging) throws IOException {
        return lib(path, "gs-main-" + version, "gs-wps-core-" + version, imaging);
    }

    @ParameterizedTest
    @CsvSource({
        "webapps/geoserver/WEB-INF/lib, 2.26.2,         jai_core-1.1.3,    jai",
        "webapps/maps/WEB-INF/lib,      2.27-SNAPSHOT,  jai_core-1.1.3,    jai",
        "geoserver/WEB-INF/lib,         2.28.1,         imagen-core-0.9.1, imagen",
        "WEB-INF/lib,                   3.0.0-SNAPSHOT, imagen-core-0.9.2, imagen",
        "lib,                           3.0-RC,         imagen-core-0.9.2, imagen",
        ".,                             3.0.2,          imagen-core-0.9.2, imagen"
    })
    void findsTheServerAndPicksItsJar(String path, String version, String imaging, String flavour) throws IOException {
        Path lib = server(path, version, imaging);
        Trend run = Trend.run("install", home);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("Restart GeoServer " + version);
        assertThat(run.err()).isEmpty();
        assertThat(Installation.list(lib, "*geotrend*"))
                .singleElement()
                .satisfies(jar -> assertThat(jar)
                        .hasFileName(flavour.equals("jai") ? JAI : IMAGEN)
                        .hasContent("for " + flavour));
    }

    @Test
    void replacesEveryEarlierCopyAndNothingElse() throws IOException {
        Path lib = server("WEB-INF/lib", "3.0.2", "imagen-core-0.9.2");
        lib("WEB-INF/lib", "geotrend-0.0.9-imagen", "geotrend-0.0.9-jai", "geotrend-styles-of-ours");
        Files.writeString(lib.resolve(IMAGEN), "an earlier build");
        try (var renamed = new ZipOutputStream(Files.newOutputStream(lib.resolve("trend.jar")))) {
            renamed.putNextEntry(new ZipEntry("org/geotrend/version.properties"));
        }
        assertThat(Trend.run("install", home).out()).contains("Removed trend.jar", "Removed geotrend-0.0.9-jai.jar");
        assertThat(Installation.list(lib, "*trend*"))
                .isEqualTo(List.of(lib.resolve(IMAGEN), lib.resolve("geotrend-styles-of-ours.jar")));
        assertThat(lib.resolve(IMAGEN)).hasContent("for imagen");
        assertThat(Trend.run("install", home).out()).contains("already installed");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theJarIsAsReadableAsTheServersOwn() throws IOException {
        Path lib = server("WEB-INF/lib", "2.27.3", "jai_core-1.1.3");
        Files.setPosixFilePermissions(plugins.resolve(JAI), PosixFilePermissions.fromString("rw-------"));
        Files.setPosixFilePermissions(lib.resolve("gs-main-2.27.3.jar"), PosixFilePermissions.fromString("rw-r-----"));
        Trend.run("install", home);
        assertThat(Files.getPosixFilePermissions(lib.resolve(JAI)))
                .isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    }

    @Test
    void warnsOfALaterRelease() throws IOException {
        server("WEB-INF/lib", "3.1.0", "imagen-core-0.9.3");
        Trend run = Trend.run("install", home);
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("3.1.0 is newer");
    }

    @ParameterizedTest
    @CsvSource({
        "gs-main-2.25.7 gs-wps-core-2.25.7, needs 2.26 or later",
        "gs-main-2.9.1 gs-wps-core-2.9.1,   needs 2.26 or later",
        "gs-main-2.28.1,                    Unzip geoserver-2.28.1-wps-plugin.zip",
        "gs-main-2.28.1 gs-wps-core-2.28.0, another release (gs-wps-core-2.28.0.jar)",
        "gs-main-2.28.1 gs-main-2.28.0,     more than one GeoServer",
        "commons-io-2.19.0,                 holds no GeoServer"
    })
    void refusesAServerThatCannotTakeIt(String jars, String remedy) throws IOException {
        Path lib = lib("WEB-INF/lib", jars.split(" "));
        Trend run = Trend.run("install", home);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(remedy);
        assertThat(Installation.list(lib, "*geotrend*")).isEmpty();
    }

    @Test
    void refusesAPackedWar() throws IOException {
        Trend run = Trend.run("install", Files.createFile(home.resolve("geoserver.war")));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Unpack or deploy it first");
    }

    @Test
    void aLinkedCopyLeavesOutWhatLeadsToTheOriginalsData() throws IOException {
        server("webapps/maps/WEB-INF/lib", "2.27.3", "jai_core-1.1.3");
        lib("webapps/maps/WEB-INF/lib", "geotrend-0.0.9-jai");
        lib("webapps/maps/data", "kept");
        lib("webapps/other/WEB-INF/lib", "other");
        lib("data_dir", "kept");
        lib(".", "start");
        Files.writeString(home.resolve("start.ini"), "--module=http\n--exec\n-DGEOSERVER_DATA_DIR=/srv/live\n");
        Path copy = plugins.resolve("copy");
        LinkedCopy.make(Installation.find(home), copy);
        assertThat(copy.resolve("start.ini")).hasContent("--module=http");
        try (var files = Files.walk(copy)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder(
                            "start.jar",
                            "start.ini",
                            "gs-main-2.27.3.jar",
                            "gs-wps-core-2.27.3.jar",
                            "jai_core-1.1.3.jar",
                            JAI);
        }
    }
}
