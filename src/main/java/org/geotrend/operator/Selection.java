package org.geotrend.operator;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Preparation;
import org.geotrend.stack.Stack.Variable;

/**
 * The variables of the stack that an analysis reads. The analysed one, or the two of a normalised difference, come
 * first.
 *
 * @param variables their positions in the stack
 * @param quality the position of the quality band among them; −1 without one
 */
record Selection(int[] variables, int quality) {
    private static final int MOST_LISTED = 20;

    static Selection of(List<Variable> available, Preparation preparation) {
        Input input = preparation.isDifference() ? Input.NORMALIZED_DIFFERENCE : Input.BAND;
        List<Integer> read = new ArrayList<>();
        for (String name : preparation.variables()) {
            int position = find(available, name, input);
            if (read.contains(position)) {
                throw new BadInputException(input, "both are the same band; name two different ones, such as 5,4.");
            }
            read.add(position);
        }
        int quality = -1;
        if (preparation.qaBand() != null) {
            int position = find(available, preparation.qaBand(), Input.QA_BAND);
            if (!read.contains(position)) {
                read.add(position);
            }
            quality = read.indexOf(position);
        }
        return new Selection(read.stream().mapToInt(Integer::intValue).toArray(), quality);
    }

    private static int find(List<Variable> available, String name, Input input) {
        int number = name.matches("\\d{1,6}") ? Integer.parseInt(name) : 0;
        if (number >= 1 && number <= available.size()) {
            return number - 1;
        }
        int[] named = IntStream.range(0, available.size())
                .filter(i -> available.get(i).name().equalsIgnoreCase(name))
                .toArray();
        if (named.length == 1) {
            return named[0];
        }
        throw new BadInputException(
                input,
                quote(name) + (named.length == 0 ? " is not a band" : " names several bands") + "; each time has "
                        + list(available) + ".");
    }

    static String list(List<Variable> available) {
        List<String> items = IntStream.range(0, Math.min(MOST_LISTED, available.size()))
                .mapToObj(i -> (i + 1)
                        + (available.get(i).name().isEmpty()
                                ? ""
                                : " (" + available.get(i).name() + ")"))
                .toList();
        return (available.size() == 1 ? "only band " : "bands ")
                + String.join(", ", items)
                + (available.size() > MOST_LISTED ? " and more, up to " + available.size() : "");
    }
}
