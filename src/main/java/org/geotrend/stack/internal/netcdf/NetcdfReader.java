package org.geotrend.stack.internal.netcdf;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Preparation;
import org.geotrend.stack.Crs;
import org.geotrend.stack.NameDates;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.cf.TimeCoordinate;
import org.geotrend.stack.internal.netcdf.NetcdfHeader.FileVariable;
import org.geotrend.stack.internal.netcdf.NetcdfStack.VariableSlice;
import ucar.nc2.NetcdfFile;

/** Makes a stack of CF NetCDF files, which may divide their times and their variables among them. */
public final class NetcdfReader {
    private NetcdfReader() {}

    /** Reads the headers of files. Where the user lists the times, they are given to the files in this order. */
    public static Stack open(List<Path> paths, Analysis analysis) throws IOException {
        // NetCDF-4 gives its variables in no fixed order.
        Set<String> all = new TreeSet<>();
        for (Path path : paths) {
            try (NetcdfFile file = LocalNetcdf.of(path)) {
                all.addAll(NetcdfHeader.names(file, path));
            }
        }
        List<String> names = new ArrayList<>(all);
        if (names.size() > 1
                && !analysis.has(Input.BAND)
                && !analysis.preparation().isDifference()) {
            throw new BadInputException(Input.BAND, "name the variable to analyse: " + String.join(", ", names) + ".");
        }
        Map<Integer, BandChoice> wanted = wanted(names, analysis.preparation());
        Map<Integer, List<FileVariable>> parts = new LinkedHashMap<>();
        wanted.keySet().forEach(position -> parts.put(position, new ArrayList<>()));
        for (Path path : paths) {
            try (NetcdfFile file = LocalNetcdf.of(path)) {
                for (Map.Entry<Integer, BandChoice> choice : wanted.entrySet()) {
                    FileVariable part = NetcdfHeader.part(file, path, choice.getValue(), analysis);
                    if (part != null) {
                        parts.computeIfAbsent(choice.getKey(), key -> new ArrayList<>())
                                .add(part);
                    }
                }
            }
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        Map<Integer, List<VariableSlice>> images = new LinkedHashMap<>();
        parts.forEach((position, own) -> {
            boolean analysed = images.isEmpty();
            images.put(position, images(own, analysis, analysed ? facts : new LinkedHashMap<>()));
            if (analysed) {
                describe(own, names.get(position), paths.size(), facts, warnings);
            }
        });
        return new NetcdfStack(names, images, facts, warnings);
    }

    /**
     * The variables that a request reads, by position, with the analysed one first. A variable at a chosen level, such
     * as air[level=500], is added to {@code names} as a variable of its own.
     */
    private static Map<Integer, BandChoice> wanted(List<String> names, Preparation preparation) {
        List<String> asked = new ArrayList<>(preparation.variables());
        if (preparation.qaBand() != null) {
            asked.add(preparation.qaBand());
        }
        List<String> stored = List.copyOf(names);
        Map<Integer, BandChoice> wanted = new LinkedHashMap<>();
        for (String text : asked) {
            BandChoice choice = BandChoice.of(text);
            int number = text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0;
            String variable = number >= 1 && number <= stored.size()
                    ? stored.get(number - 1)
                    : stored.stream()
                            .filter(name -> name.equalsIgnoreCase(choice.variable()))
                            .findFirst()
                            .orElseThrow(() -> new BadInputException(
                                    text.equals(preparation.qaBand())
                                            ? Input.QA_BAND
                                            : preparation.isDifference() ? Input.NORMALIZED_DIFFERENCE : Input.BAND,
                                    quote(text) + " is not a variable on a grid; there "
                                            + (stored.size() == 1 ? "is " : "are ") + String.join(", ", stored) + "."));
            String name = choice.levels().isEmpty() ? variable : text;
            if (!names.contains(name)) {
                names.add(name);
            }
            wanted.put(names.indexOf(name), new BandChoice(text, variable, choice.levels()));
        }
        return wanted;
    }

    /**
     * Dates the images of one variable: by the times that the user gave, by the time coordinates, or else by the file
     * names.
     */
    private static List<VariableSlice> images(List<FileVariable> parts, Analysis analysis, Map<String, Object> facts) {
        List<Instant> times = analysis.times();
        int count = parts.stream().mapToInt(part -> part.gridded().times).sum();
        facts.put("datedBy", "times");
        if (times == null && count == parts.size() && count > 1 && isDatedByName(parts, analysis)) {
            NameDates dates = NameDates.of(
                    parts.stream().map(part -> part.gridded().name()).toList(), analysis.timePattern());
            times = dates.times();
            facts.put("datedBy", dates.rule());
        } else if (times == null) {
            times = new ArrayList<>();
            for (FileVariable part : parts) {
                TimeCoordinate time = part.time();
                if (time == null) {
                    throw new BadInputException(
                            Input.TIMES,
                            part.gridded().name()
                                    + " has no time coordinate with units such as 'days since 1970-01-01'."
                                    + " Give the times, as in times=1982/2011/P1M.");
                }
                facts.put("datedBy", time.rule());
                times.addAll(time.times());
            }
        }
        if (times.size() != count) {
            throw new BadInputException(
                    Input.TIMES,
                    "this makes " + times.size() + " times, but the variable has " + count + "; give one for each.");
        }
        List<VariableSlice> images = new ArrayList<>();
        for (FileVariable part : parts) {
            for (int index = 0; index < part.gridded().times; index++) {
                images.add(new VariableSlice(times.get(images.size()), part.gridded(), index));
            }
        }
        return images;
    }

    private static boolean isDatedByName(List<FileVariable> parts, Analysis analysis) {
        return analysis.timePattern() != null || parts.stream().allMatch(part -> part.time() == null);
    }

    private static void describe(
            List<FileVariable> parts, String name, int files, Map<String, Object> facts, List<String> warnings) {
        GriddedVariable gridded = parts.get(0).gridded();
        if (!gridded.levels.isEmpty()) {
            facts.put("dimensions", gridded.levels);
        }
        for (String dimension : parts.get(0).unchosen()) {
            warnings.add(name + " was read at its first " + dimension + ", " + gridded.levels.get(dimension)
                    + ". Choose another with band=" + name + "[" + dimension + "=VALUE].");
        }
        for (FileVariable part : parts) {
            GriddedVariable other = part.gridded();
            if (!other.levels.equals(gridded.levels)) {
                throw BadInputException.inSource(other.name() + " starts at " + other.levels + ", but " + gridded.name()
                        + " at " + gridded.levels + ". Choose one with band=" + name + "[DIMENSION=VALUE].");
            }
        }
        parts.stream()
                .map(FileVariable::gridded)
                .filter(other -> !other.unit.equals(gridded.unit))
                .limit(1)
                .forEach(other -> warnings.add(other.name() + " is in " + quote(other.unit) + ", but " + gridded.name()
                        + " in " + quote(gridded.unit) + "; the values were not converted."));
        if (parts.size() < files) {
            warnings.add((files - parts.size()) + " of the " + files + " files have no " + name + ".");
        }
        if (gridded.grid.crs().equals(Crs.UNKNOWN)) {
            warnings.add(gridded.name() + " has no grid mapping that can be read, so the result has its coordinates but"
                    + " no CRS. Give it one with gdal_edit -a_srs.");
        }
        if (gridded.unevenness > 0.005) {
            warnings.add("The grid is not quite even; cells are drawn up to "
                    + (int) Math.ceil(100 * gridded.unevenness) + "% of their size from their true place.");
        }
    }
}
