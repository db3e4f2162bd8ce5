package org.geotrend.stack.internal.coverage;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.util.SoftValueHashMap;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.Times;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.internal.cf.CfVariable;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the headers of a layer's NetCDF files what GeoTools' reader leaves out.
 *
 * <p>That reader keeps only one of {@code _FillValue} and {@code missing_value}, and by default applies neither the
 * valid range nor the packing. It also counts every time in the standard calendar, whatever the file's. The pixels
 * still come through it, so that access limits hold, but their meaning and their times come from here.
 */
final class NetcdfGranules {
    private static final Logger LOG = Logging.getLogger(NetcdfGranules.class);

    /** Each map tile opens its layer anew, and should not open all the files of a mosaic again. */
    private static final Map<Key, CfVariable> HEADERS = Collections.synchronizedMap(new SoftValueHashMap<>());

    /** The variable behind each band of the layer; empty for a view whose inputs are not known. */
    private final List<String> names = new ArrayList<>();

    private final boolean mosaic;

    /** One warning of each kind, by that kind: a mosaic would repeat it for every file. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private @Nullable CfVariable first;

    private record Key(Path file, long modified, long size, String variable) {}

    /**
     * What is known of one file.
     *
     * @param variables by the index of the layer's band; a band is absent if its header could not be read
     * @param times the file's own time for each time in the index; a time is absent if the two could not be matched
     */
    record Header(Map<Integer, CfVariable> variables, Map<Instant, Instant> times) {
        static final Header NONE = new Header(Map.of(), Map.of());
    }

    NetcdfGranules(CoverageSource source) throws IOException {
        mosaic = CoverageSources.isFormat(source, "ImageMosaic");
        int[] selected = CoverageSources.selectedBands(source);
        if (source.view() == null) {
            names.addAll(Collections.nCopies(
                    CoverageReads.bandCount(source), source.reader().getGridCoverageNames()[0]));
        } else if (selected == null || source.viewInputs().isEmpty()) {
            names.addAll(source.viewInputs());
        } else {
            for (int band : selected) {
                names.add(source.viewInputs().get(band));
            }
        }
    }

    /**
     * Reads the header of one file.
     *
     * @param file null if it is not on this machine
     * @param indexed all the times that the index has for this file, including those that a filter hides
     */
    Header header(@Nullable Path file, String label, NavigableSet<Instant> indexed) {
        Map<Integer, CfVariable> variables = new HashMap<>();
        for (int band = 0; file != null && band < names.size(); band++) {
            CfVariable variable = variable(file, names.get(band));
            if (variable != null) {
                variables.put(band, variable);
            }
        }
        if (names.isEmpty() || variables.size() < names.size()) {
            warnings.putIfAbsent(
                    "header",
                    "The NetCDF attributes of " + label + " could not be read for every band, and GeoServer ignores"
                            + " most of them. Check that the values are unpacked (else give scale and offset), that no"
                            + " missing_value counts as data (else give validRange), and that the calendar is the"
                            + " standard one. The command line reads all of these.");
        }
        CfVariable variable = variables.get(0);
        if (variable == null) {
            return new Header(variables, Map.of());
        }
        if (first == null) {
            first = variable;
        } else if (!first.unit().equals(variable.unit())) {
            warnings.putIfAbsent(
                    "unit",
                    label + " is in " + quote(variable.unit()) + ", but other files are in " + quote(first.unit())
                            + "; the values were not converted.");
        }
        return new Header(variables, times(variable, label, indexed));
    }

    private static @Nullable CfVariable variable(Path file, String name) {
        try {
            Key key = new Key(file, Files.getLastModifiedTime(file).toMillis(), Files.size(file), name);
            CfVariable variable = HEADERS.get(key);
            if (variable == null) {
                variable = CfVariable.read(file, name);
                // An NcML file stays the same while the files that it joins change.
                if (!file.toString().matches("(?is).*\\.(nc|x)ml")) {
                    HEADERS.put(key, variable);
                }
            }
            return variable;
        } catch (IOException | RuntimeException | LinkageError e) {
            // A LinkageError means that the server has no netCDF-Java, or a release of it with another API.
            LOG.log(Level.WARNING, "GeoTrend cannot read the attributes of " + name + " in " + file, e);
            return null;
        }
    }

    private Map<Instant, Instant> times(CfVariable variable, String label, NavigableSet<Instant> indexed) {
        List<Instant> own = variable.times();
        Map<Instant, Instant> times = new HashMap<>();
        // However GeoTools misreads the times, it keeps their order. But a mosaic may date a file that has only one
        // time by its name, and may have lost some of a file's times.
        boolean inOrder = own.size() == indexed.size() && (own.size() > 1 || !mosaic);
        int position = 0;
        for (Instant time : indexed) {
            int match = inOrder ? position++ : nearest(variable.standardTimes(), time);
            if (match >= 0) {
                times.put(time, own.get(match));
                if (Duration.between(time, own.get(match)).abs().toMinutes() > 0) {
                    warnings.putIfAbsent(
                            "corrected",
                            "The times were read from the time coordinate of the NetCDF data (" + variable.timeRule()
                                    + "). GeoServer ignores calendars and time bounds and misreads some origins, so WMS lists"
                                    + " other times for this layer. Give periods in the data's own times.");
                }
            } else if (own.size() == 1 ? year(own.get(0)) != year(time) : !own.isEmpty() || !mosaic) {
                warnings.putIfAbsent(
                        "unmatched",
                        "The times of the index could not be matched with the time coordinate of " + label
                                + (own.size() == 1 ? ", which has " + Times.format(own.get(0)) : "")
                                + ". The index's were used; they are wrong if GeoServer took them from a file whose"
                                + " calendar is not the standard one.");
            }
        }
        return times;
    }

    /** The position of the time that is the same as the wanted one, apart from rounding; −1 where there is none. */
    private static int nearest(List<Instant> sorted, Instant wanted) {
        // A single time cannot be mistaken for a neighbour, so it may also be off by a time zone.
        Duration tolerance = sorted.size() == 1 ? Duration.ofDays(1) : Duration.ofMinutes(1);
        int found = Collections.binarySearch(sorted, wanted.minus(tolerance));
        int next = found >= 0 ? found + 1 : -found - 1;
        return next < sorted.size() && sorted.get(next).isBefore(wanted.plus(tolerance)) ? next : -1;
    }

    private static int year(Instant time) {
        return time.atOffset(ZoneOffset.UTC).getYear();
    }

    /** How the first file gives its times, for the summary; empty before a header has been read. */
    String timeRule() {
        return first == null ? "" : first.timeRule();
    }

    List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
