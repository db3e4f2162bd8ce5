package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** All that is particular to a test stands in its class and its constant, and what the constant says is true. */
class TrendTestDeclarationTest {
    private static final int TIMES = 24;

    /** A switch counts too, since it is compiled into a class that reads each of its constants. */
    @Test
    void noOtherClassRefersToAParticularTest() {
        JavaClass declaration =
                new ClassFileImporter().importPath(Path.of("target/classes")).get(TrendTest.class);
        List<String> constants =
                Arrays.stream(TrendTest.values()).map(Enum::name).toList();
        assertThat(declaration.getFieldAccessesToSelf())
                .isNotEmpty()
                .filteredOn(access -> constants.contains(access.getName()))
                .filteredOn(access -> !access.getOriginOwner().equals(declaration))
                .extracting(JavaFieldAccess::getDescription)
                .isEmpty();
    }

    /** Advice in a sentence may name a test, but no code may compare with its key, or keep a table of keys. */
    @Test
    void noSourceSinglesOutATestByItsKey() throws IOException {
        List<String> keys =
                Arrays.stream(TrendTest.values()).map(TrendTest::key).toList();
        String key = "[\"'](" + String.join("|", keys) + ")[\"']";
        Pattern quoted =
                Pattern.compile("(= ?|equals\\(|startsWith\\(|case )" + key + "|" + key + "( ?[=!]=|\\.equals|:)");
        List<String> found = new ArrayList<>();
        for (String folder : List.of("src/main/java", "src/spark", "src/web", "src/qgis")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|js|py)"))
                        .toList()) {
                    quoted.matcher(Files.readString(file))
                            .results()
                            .forEach(hit -> found.add(file + " " + hit.group()));
                }
            }
        }
        assertThat(found).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aSettingChangesPJustWhereTheDeclarationSaysSo(TrendTest test) {
        double plain = p(test, 4, TestSettings.ALL_LAGS, false);
        assertThat(plain).isBetween(0.0, 1.0);
        assertThat(p(test, 4, TestSettings.ALL_LAGS, true) != plain).isEqualTo(test.hasExactP());
        assertThat(p(test, 4, 1, false) != plain).isEqualTo(test.takesLags());
        assertThat(p(test, 2, TestSettings.ALL_LAGS, false) != plain).isEqualTo(test.isSeasonal());
    }

    /** The p of a slow wave on a trend, which is autocorrelated at several lags and has no ties. */
    private static double p(TrendTest test, int seasons, int lags, boolean exact) {
        Random random = new Random(1);
        double[] x = new double[TIMES];
        Arrays.setAll(x, i -> 0.1 * i + Math.cos(i / 2.0) + 0.05 * random.nextGaussian());
        TestSettings settings = new TestSettings(test, lags, Alternative.TWO_SIDED, exact, 0.05, 3);
        Map<Statistic, Double> result =
                Kernels.one(Kernels.seasonal(Kernels.steps(TIMES).t(), seasons), settings, x);
        return result.get(Statistic.P);
    }
}
