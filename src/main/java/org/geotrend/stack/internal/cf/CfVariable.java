package org.geotrend.stack.internal.cf;

import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.geotrend.analysis.BadInputException;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.dataset.NetcdfDataset;

/**
 * What the header of a file says about one variable, for a caller that reads the pixels by other means. It holds no open
 * file.
 *
 * @param size the number of columns and rows
 * @param evenlySpaced whether the cells are close enough to a regular grid to be drawn as one
 * @param times the different times, in rising order; empty where the file has none that can be read
 * @param standardTimes the same times as a program would give them that ignores the calendar and the time bounds
 * @param timeRule the units and the calendar of the times, for the summary
 */
public record CfVariable(
        String name,
        String unit,
        Packing packing,
        Dimension size,
        boolean evenlySpaced,
        List<Instant> times,
        List<Instant> standardTimes,
        String timeRule) {

    /** Reads a variable's header from a NetCDF file, or from an NcML file that changes or joins NetCDF files. */
    public static CfVariable read(Path path, String name) throws IOException {
        String label = String.valueOf(path.getFileName());
        NetcdfFile file = NetcdfDataset.openFile(path.toAbsolutePath().toString(), null);
        try {
            Variable variable = file.getRootGroup().findVariable(name);
            variable = variable == null ? file.findVariable(name) : variable;
            Dimensions dimensions = variable == null ? null : Dimensions.of(variable);
            if (variable == null || dimensions == null) {
                throw new IOException(label + " has no variable " + name + " on a grid");
            }
            TimeCoordinate own = TimeCoordinate.of(variable, dimensions, label);
            return new CfVariable(
                    name,
                    Attributes.text(variable, "units"),
                    new Packing(variable),
                    new Dimension(variable.getShape(dimensions.x()), variable.getShape(dimensions.y())),
                    isEven(variable, dimensions.x(), label) && isEven(variable, dimensions.y(), label),
                    own == null ? List.of() : sorted(own.times()),
                    sorted(TimeCoordinate.inStandardCalendar(variable, dimensions, label)),
                    own == null ? "" : own.rule());
        } finally {
            file.close();
        }
    }

    private static List<Instant> sorted(List<Instant> times) {
        return times.stream().distinct().sorted().toList();
    }

    private static boolean isEven(Variable variable, int dimension, String label) throws IOException {
        try {
            Axis.of(Objects.requireNonNull(Dimensions.coordinate(variable, dimension)), label);
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }
}
