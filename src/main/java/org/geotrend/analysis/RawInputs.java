package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text that a user gave for each input, with the means to read it as a number, a choice or a list. Blank text
 * counts as not given.
 */
final class RawInputs {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final Map<Input, String> texts = new EnumMap<>(Input.class);

    RawInputs(Map<String, String> inputs) {
        inputs.forEach((key, text) -> {
            Input input = Arrays.stream(Input.values())
                    .filter(known -> known.key().equalsIgnoreCase(key))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            quote(key),
                            "there is no such input; the inputs are "
                                    + Arrays.stream(Input.values())
                                            .map(Input::key)
                                            .toList()));
            if (text != null && !text.isBlank()) {
                texts.put(input, text.strip());
            }
        });
    }

    /** The items of a list that commas or semicolons divide. */
    static List<String> items(String text) {
        return Arrays.stream(text.split("[,;]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Reads a finite decimal number. It returns NaN where the text is not one. */
    static double decimal(String text) {
        String plain = text.strip().replace('\u2212', '-');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    static double number(Input input, String text, DoublePredicate allowed, String wanted) {
        double value = decimal(text);
        if (Double.isNaN(value) || !allowed.test(value)) {
            String hint = text.matches("-?\\d+,\\d+") ? ", written with a decimal point" : "";
            throw new BadInputException(input, quote(text) + " is not " + wanted + hint + ".");
        }
        return value;
    }

    static long whole(Input input, String text, long min, long max) {
        String range = max == Integer.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max;
        return (long) number(input, text, v -> v >= min && v <= max && v == Math.rint(v), "a whole number " + range);
    }

    boolean has(Input input) {
        return texts.containsKey(input);
    }

    /** The text that was given, or else the input's default, or else null. */
    @Nullable
    String text(Input input) {
        return has(input) ? texts.get(input) : input.defaultValue();
    }

    <T> @Nullable T parse(Input input, Function<String, T> parser) {
        String text = text(input);
        return text == null ? null : parser.apply(text);
    }

    /** The text of an input that is given or has a default. */
    String required(Input input) {
        String text = text(input);
        if (text == null) {
            throw new BadInputException(input, "a value is needed.");
        }
        return text;
    }

    double number(Input input, DoublePredicate allowed, String wanted) {
        return number(input, required(input), allowed, wanted);
    }

    int whole(Input input, int min, int max) {
        return (int) whole(input, required(input), min, max);
    }

    /** The position of the value among the input's choices. */
    int choice(Input input) {
        String text = required(input);
        List<String> choices = input.choices();
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).equalsIgnoreCase(text.replace('_', '-'))) {
                return i;
            }
        }
        throw new BadInputException(input, quote(text) + " is not one of " + String.join(", ", choices) + ".");
    }

    boolean isOn(Input input) {
        String text = required(input);
        return text.equals("1") || (!text.equals("0") && choice(input) == 1);
    }
}
