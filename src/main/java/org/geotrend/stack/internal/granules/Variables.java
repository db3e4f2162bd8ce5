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
 * Dated files or bands, sorted into variables. Where most times have several layers at one place, whose names differ in
 * the same words (NDVI and VI_Quality; B4 and B5), each such word is a variable. Otherwise the bands of each layer are.
 */
public record Variables(List<String> names, List<Granule> granules) {

    public static Variables of(List<DatedBands> layers, List<String> warnings) {
        Map<List<Object>, List<DatedBands>> groups = new LinkedHashMap<>();
        Grid grid = layers.get(0).tiff().grid();
        for (DatedBands layer : layers) {
            Grid own = layer.tiff().grid();
            groups.computeIfAbsent(
                            Arrays.asList(layer.time(), grid.offsetOf(own), own.bounds()), key -> new ArrayList<>())
                    .add(layer);
        }
        List<String> keys = keys(groups.values(), layers);
        if (keys.isEmpty()) {
            warnOfFamilies(layers, warnings);
            return ofBands(layers, warnings);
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

    /** The words that tell the layers of one time apart, where they do so time after time; else none. */
    private static List<String> keys(Collection<List<DatedBands>> groups, List<DatedBands> layers) {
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
        // A word that few times have is a copy's or a processing run's, and no variable.
        List<String> usual = keys.stream()
                .filter(key -> !key.matches("[\\d_]+"))
                .filter(key -> layers.stream()
                                        .filter(layer -> NameTokens.endOf(key, layer.rest()) >= 0)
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
        byKey.forEach((key, layers) -> {
            Variables own = ofBands(layers, warnings);
            int first = names.size();
            for (int i = 0; i < own.names.size(); i++) {
                String band = own.names.get(i).isEmpty() ? String.valueOf(i + 1) : own.names.get(i);
                names.add(own.names.size() == 1 ? key : key + "_" + band);
            }
            for (int i = 0; i < layers.size(); i++) {
                Map<Integer, FileBand> bands = new HashMap<>();
                own.granules.get(i).variables().forEach((position, band) -> bands.put(first + position, band));
                placed.put(layers.get(i), bands);
            }
        });
        List<Granule> granules = new ArrayList<>();
        Map<String, String> lacking = new LinkedHashMap<>();
        for (List<DatedBands> group : groups) {
            Map<String, DatedBands> seen = new HashMap<>();
            Map<Integer, FileBand> bands = new HashMap<>();
            for (DatedBands layer : group) {
                DatedBands twin = seen.put(keyOf.get(layer), layer);
                if (twin != null) {
                    throw BadInputException.inSource(twin.label() + " and " + layer.label()
                            + " are the same variable for the same time and place. Remove one.");
                }
                bands.putAll(placed.getOrDefault(layer, Map.of()));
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

    /** The key that comes last in a name, since the words before it may be the product's; of those, the longest. */
    private static String keyIn(DatedBands layer, List<String> keys) {
        return keys.stream()
                .filter(key -> NameTokens.endOf(key, layer.rest()) >= 0)
                .max(Comparator.<String>comparingInt(key -> NameTokens.endOf(key, layer.rest()))
                        .thenComparingInt(String::length))
                .orElseThrow(() -> BadInputException.inSource(layer.label()
                        + " is none of the variables that the other times have (" + String.join(", ", keys)
                        + "). Rename or remove it."));
    }

    /** The bands of each layer are the variables. Where they have names, those count and not their order. */
    public static Variables ofBands(List<DatedBands> layers, List<String> warnings) {
        DatedBands first = layers.get(0);
        List<String> order = first.bands().size() == 1 ? List.of("") : NameTokens.distinctions(descriptions(first));
        boolean named = order.size() > 1 && new HashSet<>(order).size() == order.size();
        List<Granule> granules = new ArrayList<>();
        for (DatedBands layer : layers) {
            List<FileBand> bands = layer.bands();
            if (bands.size() != order.size()) {
                throw BadInputException.inSource(layer.label() + " has " + bands.size() + " bands, but " + first.label()
                        + " has " + order.size() + ". Every time needs the same bands.");
            }
            List<String> own = named ? NameTokens.distinctions(descriptions(layer)) : order;
            if (!own.equals(order) && own.containsAll(order)) {
                bands = order.stream()
                        .map(name -> layer.bands().get(own.indexOf(name)))
                        .toList();
            } else if (!own.equals(order) && own.stream().anyMatch(order::contains)) {
                throw BadInputException.inSource(layer.label() + " has the bands " + String.join(", ", own) + ", but "
                        + first.label() + " has " + String.join(", ", order) + ". Every time needs the same bands.");
            }
            granules.add(Granule.of(layer.time(), layer.label(), bands));
        }
        List<String> names = IntStream.range(0, order.size())
                .mapToObj(position -> name(granules, position, warnings))
                .toList();
        return new Variables(names, granules);
    }

    private static List<String> descriptions(DatedBands layer) {
        return layer.bands().stream().map(band -> band.info().description()).toList();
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

    private static void warnOfFamilies(List<DatedBands> layers, List<String> warnings) {
        Set<String> families = new HashSet<>();
        List<String> examples = layers.stream()
                .filter(layer -> families.add(NameTokens.family(layer.rest())))
                .map(DatedBands::label)
                .toList();
        if (examples.size() > 1) {
            warnings.add("The names differ in more than their numbers, as " + examples.get(0) + " and "
                    + examples.get(1) + " do; all were read as one variable.");
        }
    }
}
