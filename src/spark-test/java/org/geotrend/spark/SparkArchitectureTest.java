package org.geotrend.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Spark's place among the packages: after the output, and before the command line. */
class SparkArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath(Path.of("target/spark/classes"));

    @Test
    void sparkUsesNeitherTheServerNorTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("org.geotrend.spark..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotrend.geoserver..", "org.geotrend.cli..")
                .check(CLASSES);
    }

    @Test
    void sparkComputesThroughTheOperator() {
        noClasses()
                .that()
                .resideInAPackage("org.geotrend.spark..")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("org.geotrend.stats.Kernel")
                .check(CLASSES);
    }

    @Test
    void onlyTheSparkJobAndItsCommandUseSparkAndHadoop() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.geotrend.spark..")
                .and()
                .haveNameNotMatching(".*\\.SparkMain(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotrend.spark..", "org.apache.spark..", "org.apache.hadoop..")
                .check(CLASSES);
    }
}
