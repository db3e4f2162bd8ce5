package org.geotrend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath(Path.of("target/classes"));

    @Test
    void eachPackageKnowsOnlyThoseBeforeIt() {
        List<String> order = List.of("stats", "analysis", "stack", "operator", "output", "geoserver", "cli").stream()
                .map(name -> "org.geotrend." + name + "..")
                .toList();
        for (int i = 0; i < order.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void statisticsKnowNothingOfImages() {
        noClasses()
                .that()
                .resideInAPackage("org.geotrend.stats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.media..", "org.geotools..", "it.geosolutions..")
                .check(CLASSES);
    }

    @Test
    void onlyOnePackageUsesGeoServer() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.geotrend.geoserver..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geoserver..", "org.springframework..", "org.geotrend.geoserver..")
                .check(CLASSES);
    }

    @Test
    void nothingUsesWhatDiffersBetweenGeoServerLines() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.servlet..", "jakarta.servlet..", "org.apache.wicket..")
                .check(CLASSES);
    }
}
