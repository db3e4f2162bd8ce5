package org.geotrend.stack.internal.netcdf;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;

/** The variables of NetCDF files that one request reads. The times are those of the analysed one. */
final class NetcdfStack implements Stack {
    private final List<Variable> variables = new ArrayList<>();
    private final int analysed;
    private final List<VariableSlice> images;
    private final GriddedVariable first;
    private final Map<Integer, Map<Instant, VariableSlice>> others = new HashMap<>();
    private final Map<String, Object> facts;
    private final List<String> warnings;

    /** One variable at one time: the variable of a file, and an index along its time dimension. */
    record VariableSlice(Instant time, GriddedVariable variable, int index) {}

    /**
     * Makes a stack.
     *
     * @param names the names of all the variables in the files
     * @param read the images of each variable that the request reads, by its position in {@code names}. The analysed
     *     variable comes first.
     */
    NetcdfStack(
            List<String> names,
            Map<Integer, List<VariableSlice>> read,
            Map<String, Object> facts,
            List<String> warnings) {
        analysed = read.keySet().iterator().next();
        images = read.getOrDefault(analysed, List.of());
        first = images.get(0).variable;
        this.facts = facts;
        this.warnings = warnings;
        names.forEach(name -> variables.add(new Variable(name, "", 1, 0)));
        read.forEach((position, own) -> {
            GriddedVariable variable = own.get(0).variable;
            variables.set(
                    position,
                    new Variable(names.get(position), variable.unit, variable.packing.scale, variable.packing.offset));
            own.stream().map(VariableSlice::variable).distinct().forEach(this::checkGrid);
            own.forEach(image ->
                    others.computeIfAbsent(position, key -> new HashMap<>()).put(image.time, image));
            long lacking = images.stream()
                    .filter(image -> !others.getOrDefault(position, Map.of()).containsKey(image.time))
                    .count();
            if (lacking > 0) {
                warnings.add(lacking + " times have no " + names.get(position) + ", and count as missing.");
            }
        });
    }

    private void checkGrid(GriddedVariable variable) {
        if (!grid().place(variable.grid, variable.name(), first.name()).equals(grid().bounds())) {
            throw BadInputException.inSource(variable.name() + " covers " + variable.grid.describeEnvelope() + ", but "
                    + first.name() + " covers " + grid().describeEnvelope()
                    + ". Cut all to one extent first, with cdo sellonlatbox or ncks.");
        }
    }

    @Override
    public Grid grid() {
        return first.grid;
    }

    @Override
    public List<Slice> slices() {
        return images.stream()
                .map(image -> new Slice(image.time, "step " + (image.index + 1) + " of " + image.variable.name()))
                .toList();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Dimension chunk() {
        return first.plain ? new Dimension(grid().width(), 1) : new Dimension(first.chunkWidth, first.chunkHeight);
    }

    @Override
    public int bytesPerPixel() {
        return 3 * Double.BYTES;
    }

    @Override
    public Map<String, Object> facts() {
        return facts;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Scan scan(int[] slices, int[] wanted, Rectangle region, Path scratch) {
        List<List<VariableSlice>> read = new ArrayList<>();
        for (int slice : slices) {
            VariableSlice image = images.get(slice);
            List<VariableSlice> together = new ArrayList<>();
            for (int variable : wanted) {
                together.add(
                        variable == analysed
                                ? image
                                : others.getOrDefault(variable, Map.of()).get(image.time));
            }
            read.add(together.contains(null) ? List.of() : together);
        }
        return new NetcdfScan(read, wanted.length, region, scratch);
    }
}
