package org.geotrend.stack.internal.granules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Grid;
import org.geotrend.stack.internal.dates.NameTokens;
import org.geotrend.stack.internal.geotiff.FileBand;

/**
 * Sorts dated files or bands into variables and granules. A folder can hold several variables in two ways:
 *
 * <ul>
 *   <li>Most times have several files at one place, whose names differ in the same words, such as NDVI and VI_Quality, or
 *     B4 and B5. Each such word, called a key here, is then a variable.
 *   <li>Otherwise each file is a granule, and its bands are the variables.
 * </ul>
 */
public record Variables(List<String> names, List<Granule> granules) {

    public static Variables of(List<DatedBands> entries, List<String> warnings) {
        Map<List<Object>, List<DatedBands>> groups = new LinkedHashMap<>();
        Grid grid = entries.get(0).tiff().grid();
        for (DatedBands entry : entries) {
            Grid own = entry.tiff().grid();
            groups.computeIfAbsent(
                            Arrays.asList(entry.time(), grid.offsetOf(own), own.bounds()), key -> new ArrayList<>())
                    .add(entry);
        }
        List<String> keys = keys(groups.values(), entries);
        if (keys.isEmpty()) {
            warnOfFamilies(entries, warnings);
            return ofBands(entries, warnings);
        }
        return ofKeys(groups.values(), keys, warnings);
    }

    /** The first band that holds a variable. */
    FileBand first(int variable) {
        return granules.stream()
                .map(granule -> granule.variables().get(variable))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    /** The words that tell the files of one time and place apart; empty unless they do so for most times. */
    private static List<String> keys(Collection<List<DatedBands>> groups, List<DatedBands> entries) {
        if (groups.stream().filter(group -> group.size() > 1).count() * 2 <= groups.size()) {
            return List.of();
        }
        List<String> keys = NameTokens.distinctions(
                        Collections.max(groups, Comparator.comparingInt(List::size)).stream()
                                .map(DatedBands::rest)
                                .toList())
                .stream()
                .distinct()
                .toList();
        // A word that only a few times have marks a copy or a processing run, and is not a variable.
        List<String> usual = keys.stream()
                .filter(key -> !key.matches("[\\d_]+"))
                .filter(key -> entries.stream()
                                        .filter(entry -> NameTokens.endOf(key, entry.rest()) >= 0)
                                        .count()
                                * 4
                        > Math.max(4, groups.size()))
                .toList();
        return usual.size() < 2 ? List.of() : usual;
    }

    private static Variables ofKeys(Collection<List<DatedBands>> groups, List<String> keys, List<String> warnings) {
        IdentityHashMap<DatedBands, String> keyOf = new IdentityHashMap<>();
        Map<String, List<DatedBands>> byKey = new LinkedHashMap<>();
        keys.forEach(key -> byKey.put(key, new ArrayList<>()));
        for (List<DatedBands> group : groups) {
            List<String> own =
                    NameTokens.distinctions(group.stream().map(DatedBands::rest).toList());
            boolean complete = own.size() == keys.size() && own.containsAll(keys);
            for (int i = 0; i < group.size(); i++) {
                String key = complete ? own.get(i) : keyIn(group.get(i), keys);
                keyOf.put(group.get(i), key);
                byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(group.get(i));
            }
        }
        byKey.values().removeIf(List::isEmpty);
        List<String> names = new ArrayList<>();
        IdentityHashMap<DatedBands, Map<Integer, FileBand>> placed = new IdentityHashMap<>();
        byKey.forEach((key, entries) -> {
            Variables own = ofBands(entries, warnings);
            int first = names.size();
            for (int i = 0; i < own.names.size(); i++) {
                String band = own.names.get(i).isEmpty() ? String.valueOf(i + 1) : own.names.get(i);
                names.add(own.names.size() == 1 ? key : key + "_" + band);
            }
            for (int i = 0; i < entries.size(); i++) {
                Map<Integer, FileBand> bands = new HashMap<>();
                own.granules.get(i).variables().forEach((position, band) -> bands.put(first + position, band));
                placed.put(entries.get(i), bands);
            }
        });
        List<Granule> granules = new ArrayList<>();
        Map<String, String> lacking = new LinkedHashMap<>();
        for (List<DatedBands> group : groups) {
            Map<String, DatedBands> seen = new HashMap<>();
            Map<Integer, FileBand> bands = new HashMap<>();
            for (DatedBands entry : group) {
                DatedBands twin = seen.put(keyOf.get(entry), entry);
                if (twin != null) {
                    throw BadInputException.inSource(twin.label() + " and " + entry.label()
                            + " are the same variable for the same time and place. Remove one.");
                }
                bands.putAll(placed.getOrDefault(entry, Map.of()));
            }
            byKey.keySet().stream()
                    .filter(key -> !seen.containsKey(key))
                    .forEach(key -> lacking.putIfAbsent(key, group.get(0).label()));
            granules.add(new Granule(group.get(0).time(), group.get(0).label(), bands));
        }
        lacking.forEach((key, label) -> warnings.add("Some times have no " + key + ", such as that of " + label
                + ". Where it is needed, they count as missing."));
        return new Variables(names, granules);
    }

    /**
     * The key of a name. Where it has several, the last is taken, because earlier words may name the product. Of keys
     * that end at the same word, the longest is taken.
     */
    private static String keyIn(DatedBands entry, List<String> keys) {
        return keys.stream()
                .filter(key -> NameTokens.endOf(key, entry.rest()) >= 0)
                .max(Comparator.<String>comparingInt(key -> NameTokens.endOf(key, entry.rest()))
                        .thenComparingInt(String::length))
                .orElseThrow(() -> BadInputException.inSource(entry.label()
                        + " is none of the variables that the other times have (" + String.join(", ", keys)
                        + "). Rename or remove it."));
    }

    /**
     * Takes the bands of each file as the variables. Bands that have names are matched by name, and others by position.
     */
    public static Variables ofBands(List<DatedBands> entries, List<String> warnings) {
        DatedBands first = entries.get(0);
        List<String> order = first.bands().size() == 1 ? List.of("") : NameTokens.distinctions(descriptions(first));
        boolean named = order.size() > 1 && new HashSet<>(order).size() == order.size();
        List<Granule> granules = new ArrayList<>();
        for (DatedBands entry : entries) {
            List<FileBand> bands = entry.bands();
            if (bands.size() != order.size()) {
                throw BadInputException.inSource(entry.label() + " has " + bands.size() + " bands, but " + first.label()
                        + " has " + order.size() + ". Every time needs the same bands.");
            }
            List<String> own = named ? NameTokens.distinctions(descriptions(entry)) : order;
            if (!own.equals(order) && own.containsAll(order)) {
                bands = order.stream()
                        .map(name -> entry.bands().get(own.indexOf(name)))
                        .toList();
            } else if (!own.equals(order) && own.stream().anyMatch(order::contains)) {
                throw BadInputException.inSource(entry.label() + " has the bands " + String.join(", ", own) + ", but "
                        + first.label() + " has " + String.join(", ", order) + ". Every time needs the same bands.");
            }
            granules.add(Granule.of(entry.time(), entry.label(), bands));
        }
        List<String> names = IntStream.range(0, order.size())
                .mapToObj(position -> name(granules, position, warnings))
                .toList();
        return new Variables(names, granules);
    }

    private static List<String> descriptions(DatedBands entry) {
        return entry.bands().stream().map(band -> band.info().description()).toList();
    }

    /** What the descriptions of a variable's bands have in common. */
    private static String name(List<Granule> granules, int position, List<String> warnings) {
        List<String> descriptions = granules.stream()
                .map(granule -> granule.variables().get(position))
                .map(band -> band == null ? "" : band.info().description())
                .filter(description -> !description.isEmpty())
                .distinct()
                .toList();
        if (descriptions.size() < 2) {
            return descriptions.isEmpty() ? "" : descriptions.get(0);
        }
        String common = NameTokens.common(descriptions);
        if (common.isEmpty() && descriptions.stream().allMatch(text -> text.matches("\\D+"))) {
            warnings.add("Band " + (position + 1) + " is called " + descriptions.get(0) + " at one time and "
                    + descriptions.get(1) + " at another; both were read as one variable.");
        }
        return common;
    }

    private static void warnOfFamilies(List<DatedBands> entries, List<String> warnings) {
        Set<String> families = new HashSet<>();
        List<String> examples = entries.stream()
                .filter(entry -> families.add(NameTokens.family(entry.rest())))
                .map(DatedBands::label)
                .toList();
        if (examples.size() > 1) {
            warnings.add("The names differ in more than their numbers, as " + examples.get(0) + " and "
                    + examples.get(1) + " do; all were read as one variable.");
        }
    }
}
