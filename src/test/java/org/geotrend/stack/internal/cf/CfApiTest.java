package org.geotrend.stack.internal.cf;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The package is compiled against netCDF-Java 4.5, and runs in GeoServer on 5.x, which is not on Maven Central. Before
 * adding a member to this list, check in the source of 5.x that it has the same parameters and the same return type.
 */
class CfApiTest {
    private static final Map<String, String> IN_BOTH_RELEASES = Map.of(
            "Array", "getDouble getSize",
            "Attribute", "getDataType getLength getNumericValue getStringValue isString",
            "DataType", "FLOAT getSize isFloatingPoint isIntegral isNumeric name",
            "Dimension", "getShortName",
            "Group", "findVariable getParentGroup getVariables",
            "NetcdfDataset", "openFile",
            "NetcdfFile", "close findVariable getRootGroup",
            "Variable",
                    "findAttributeIgnoreCase getDataType getDimension getElementSize getParentGroup getRank getShape getShortName getSize read");

    @Test
    void usesOnlyWhatBothReleasesOfTheLibraryHave() {
        List<String> allowed = IN_BOTH_RELEASES.entrySet().stream()
                .flatMap(type -> Arrays.stream(type.getValue().split(" ")).map(member -> type.getKey() + "." + member))
                .toList();
        assertThat(new ClassFileImporter()
                        .importPath(Path.of("target/classes/org/geotrend/stack/internal/cf")).stream()
                                .flatMap(type -> type.getAccessesFromSelf().stream())
                                .filter(access ->
                                        access.getTargetOwner().getName().startsWith("ucar."))
                                .map(access -> access.getTargetOwner().getSimpleName() + "." + access.getName()))
                .isNotEmpty()
                .isSubsetOf(allowed);
    }
}
