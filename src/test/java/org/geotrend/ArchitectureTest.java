package org.geotrend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. The Spark build checks its own classes in {@code SparkArchitectureTest}. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath(Path.of("target/classes"));
    private static final int MOST_FILES = 25;

    /** The layers, in the order in which data flows. The empty name is that of the API, org.geotrend itself. */
    private static final List<String> LAYERS =
            List.of("internal", "stats", "analysis", "stack", "operator", "output", "", "geoserver", "cli");

    /** The packages below each layer's {@code internal}. Each may use those before it. A new package is added here. */
    private static final Map<String, List<String>> INSIDES = Map.of(
            "stats", List.of("series", "vector", "slopes", "batch", "fdr"),
            "stack",
                    List.of(
                            "memory",
                            "files",
                            "cache",
                            "dates",
                            "tiff",
                            "crs",
                            "geotiff",
                            "granules",
                            "cf",
                            "coverage",
                            "netcdf",
                            "table",
                            "source"),
            "output", List.of("words"),
            "geoserver", List.of("request", "jobs", "layers", "live", "publish", "wps"),
            "cli", List.of("job", "demo", "server"));

    private static void assertEachUsesOnlyThoseBeforeIt(List<String> packages) {
        for (int i = 0; i < packages.size() - 1; i++) {
            assertNoUse(
                    packages.get(i), packages.subList(i + 1, packages.size()).toArray(String[]::new));
        }
    }

    private static void assertNoUse(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }

    private static void assertOnlyUser(String user, String... used) {
        noClasses()
                .that()
                .resideOutsideOfPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(CLASSES);
    }

    @Test
    void eachLayerUsesOnlyThoseBeforeIt() {
        assertEachUsesOnlyThoseBeforeIt(LAYERS.stream()
                .map(layer -> layer.isEmpty() ? "org.geotrend" : "org.geotrend." + layer + "..")
                .toList());
    }

    @Test
    void eachInternalPackageUsesOnlyThoseBeforeIt() {
        INSIDES.forEach((layer, insides) -> assertEachUsesOnlyThoseBeforeIt(insides.stream()
                .map(name -> "org.geotrend." + layer + ".internal." + name)
                .toList()));
    }

    @Test
    void everyPackageHasAPlaceInTheOrder() {
        for (String name :
                CLASSES.stream().map(JavaClass::getPackageName).distinct().toList()) {
            List<String> parts = List.of(name.split("\\.", -1));
            assertThat(LAYERS).as(name).contains(parts.size() > 2 ? parts.get(2) : "");
            if (parts.size() > 4) {
                assertThat(INSIDES.get(parts.get(2))).as(name).contains(parts.get(4));
            }
        }
    }

    @Test
    void statisticsKnowNothingOfImages() {
        assertNoUse("org.geotrend.stats..", "java.awt..", "javax.media..", "org.geotools..", "it.geosolutions..");
    }

    @Test
    void theTunedCodeKnowsNothingOfParticularTests() {
        assertNoUse("org.geotrend.stats.internal..", "org.geotrend.stats");
        assertOnlyUser("org.geotrend.stats..", "org.geotrend.stats.internal..");
    }

    @Test
    void onlyOneLayerUsesGeoServer() {
        assertOnlyUser(
                "org.geotrend.geoserver..", "org.geoserver..", "org.springframework..", "org.geotrend.geoserver..");
    }

    @Test
    void publishingAndLiveLayersKnowNothingOfEachOther() {
        assertNoUse("org.geotrend.geoserver.internal.publish", "org.geotrend.geoserver.internal.live");
        assertNoUse("org.geotrend.geoserver.internal.wps", "org.geotrend.geoserver.internal.live");
    }

    @Test
    void librariesThatThePluginLacksStayInTheirReaders() {
        assertOnlyUser("org.geotrend.stack.internal.[netcdf|cf]", "ucar..");
        assertOnlyUser("org.geotrend.stack.internal.table", "org.apache.commons.csv..");
        assertOnlyUser("org.geotrend.cli..", "picocli..");
        assertNoUse(
                "org.geotrend.geoserver..",
                "org.geotrend.stack.internal.netcdf",
                "org.geotrend.stack.internal.table",
                "org.geotrend.stack.internal.source");
    }

    @Test
    void nothingUsesWhatDiffersBetweenGeoServerLines() {
        assertNoUse("org.geotrend..", "javax.servlet..", "jakarta.servlet..", "org.apache.wicket..");
    }

    /** The source files of the main build and of Spark's. */
    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String root : List.of("src/main/java", "src/spark/java")) {
            try (Stream<Path> paths = Files.walk(Path.of(root))) {
                paths.filter(Files::isRegularFile)
                        .map(Path.of(root)::relativize)
                        .forEach(sources::add);
            }
        }
        return sources;
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        sources().stream().collect(Collectors.groupingBy(Path::getParent)).forEach((folder, files) -> {
            assertThat(files).contains(folder.resolve("package-info.java"));
            assertThat(files.size() - 1).as("classes in %s", folder).isLessThanOrEqualTo(MOST_FILES);
        });
    }

    @Test
    void noClassNameIsUsedTwice() throws IOException {
        assertThat(sources().stream().map(file -> file.getFileName().toString()))
                .filteredOn(name -> !name.equals("package-info.java"))
                .doesNotHaveDuplicates();
    }
}
