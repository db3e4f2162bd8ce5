package org.geotrend.stack.internal.dates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits names into words (runs of letters and digits), to find what several names share and what tells them apart. */
public final class NameTokens {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private NameTokens() {}

    static List<String> of(String name) {
        return WORD.matcher(name).results().map(MatchResult::group).toList();
    }

    /**
     * Each name without the words that all the names start or end with. For scene_B4 and scene_B5 it gives B4 and B5.
     */
    public static List<String> distinctions(List<String> names) {
        List<List<String>> all = names.stream().map(NameTokens::of).toList();
        int shortest = all.stream().mapToInt(List::size).min().orElse(0);
        int head = 0;
        int tail = 0;
        while (head < shortest - 1 && agree(all, head)) {
            head++;
        }
        while (head + tail < shortest - 1 && agree(all, -1 - tail)) {
            tail++;
        }
        List<String> distinctions = new ArrayList<>();
        for (List<String> words : all) {
            distinctions.add(String.join("_", words.subList(head, words.size() - tail)));
        }
        return distinctions;
    }

    /** Whether all names have the same word at a position. A negative position counts from the end. */
    private static boolean agree(List<List<String>> all, int position) {
        return all.stream()
                        .map(words -> words.get(position < 0 ? words.size() + position : position))
                        .distinct()
                        .count()
                == 1;
    }

    /** The words that all the names have, except numbers and the X that R puts before a number. */
    public static String common(List<String> names) {
        List<String> common = new ArrayList<>(of(names.get(0)));
        common.removeIf(word -> word.matches("X|\\d+"));
        for (int i = 1; i < names.size() && !common.isEmpty(); i++) {
            common.retainAll(of(names.get(i)));
        }
        return String.join("_", common);
    }

    /** Where a result of {@link #distinctions} last ends in a name, counted in words; −1 where the name lacks it. */
    public static int endOf(String distinction, String name) {
        List<String> words = of(distinction);
        int start = words.isEmpty() ? 0 : Collections.lastIndexOfSubList(of(name), words);
        return start < 0 ? -1 : start + words.size();
    }

    /** A name without its numbers, which is the same for all files of one product and variable. */
    public static String family(String name) {
        return String.join("_", of(NUMBER.matcher(name).replaceAll("")));
    }

    /** Natural order, in which numbers are compared by value: 2 comes before 10. */
    public static Comparator<String> counting() {
        return Comparator.<String, String>comparing(name -> NUMBER.matcher(name)
                        .replaceAll(n -> "0".repeat(Math.max(0, 20 - n.group().length())) + n.group()))
                .thenComparing(Comparator.naturalOrder());
    }
}
