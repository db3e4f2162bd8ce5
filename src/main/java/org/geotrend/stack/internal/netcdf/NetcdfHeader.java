package org.geotrend.stack.internal.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.internal.cf.Dimensions;
import org.geotrend.stack.internal.cf.TimeCoordinate;
import org.jspecify.annotations.Nullable;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** Reads what the header of one file says of its variables on a grid. */
final class NetcdfHeader {
    private NetcdfHeader() {}

    /**
     * A variable as one file holds it.
     *
     * @param time null where the file gives no times, or the user has given them
     * @param unchosen the further dimensions, such as a level, that have several values of which the user chose none
     */
    record FileVariable(GriddedVariable gridded, @Nullable TimeCoordinate time, List<String> unchosen) {}

    /** The names of the variables that change with time; where none does, of all that are on a grid. */
    static List<String> names(NetcdfFile file, Path path) {
        List<Variable> gridded = file.getVariables().stream()
                .filter(variable -> Dimensions.of(variable) != null && variable.getSize() > 0)
                .toList();
        if (gridded.isEmpty()) {
            throw BadInputException.inSource(path.getFileName() + " has no variable on a regular grid, with one"
                    + " coordinate for its columns and one for its rows. Regrid a curvilinear or unstructured one"
                    + " first, with cdo remapbil or gdalwarp -geoloc.");
        }
        List<Variable> timed = gridded.stream()
                .filter(variable ->
                        Objects.requireNonNull(Dimensions.of(variable)).time() >= 0)
                .toList();
        return (timed.isEmpty() ? gridded : timed)
                .stream().map(Variable::getFullName).toList();
    }

    /** Null where the file lacks the variable. */
    static @Nullable FileVariable part(NetcdfFile file, Path path, BandChoice choice, Analysis analysis)
            throws IOException {
        for (Variable variable : file.getVariables()) {
            Dimensions dimensions = variable.getFullName().equals(choice.variable()) ? Dimensions.of(variable) : null;
            if (dimensions != null && variable.getSize() > 0) {
                List<String> unchosen = new ArrayList<>();
                for (int i = 0; i < variable.getRank(); i++) {
                    String name = Dimensions.name(variable, i);
                    if (dimensions.isOther(i)
                            && variable.getShape(i) > 1
                            && !choice.levels().containsKey(name)) {
                        unchosen.add(name);
                    }
                }
                GriddedVariable gridded = new GriddedVariable(path, variable, dimensions, choice);
                return new FileVariable(
                        gridded,
                        analysis.times() == null ? TimeCoordinate.of(variable, dimensions, gridded.name()) : null,
                        unchosen);
            }
        }
        return null;
    }
}
