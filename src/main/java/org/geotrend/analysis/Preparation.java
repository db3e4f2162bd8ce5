package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the numbers stored in a file become observations: which bands are read, which values are masked, and which scale
 * and offset unpack the rest.
 *
 * @param variables the band to analyse, or the two of a normalised difference; each a number or a name
 * @param qaBits a mask of the bits that drop an observation
 * @param qaKeep the quality values to keep; empty keeps all
 * @param min the lowest valid stored value
 * @param max the highest valid stored value
 * @param scale null for the file's own
 * @param offset null for the file's own
 */
public record Preparation(
        List<String> variables,
        @Nullable String qaBand,
        long qaBits,
        List<Long> qaKeep,
        double min,
        double max,
        @Nullable Double scale,
        @Nullable Double offset) {

    static Preparation parse(RawInputs raw) {
        boolean masked = raw.has(Input.QA_BITS) || raw.has(Input.QA_KEEP);
        if (masked != raw.has(Input.QA_BAND)) {
            throw new BadInputException(
                    Input.QA_BAND,
                    masked
                            ? "qaBits and qaKeep need the band that holds the quality flags."
                            : "say what to do with it: give qaBits to drop or qaKeep to keep.");
        }
        long bits = 0;
        for (long bit : wholeNumbers(raw, Input.QA_BITS, 0, 31)) {
            bits |= 1L << bit;
        }
        double[] range = raw.has(Input.VALID_RANGE)
                ? range(raw.required(Input.VALID_RANGE))
                : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        return new Preparation(
                variables(raw),
                raw.text(Input.QA_BAND),
                bits,
                wholeNumbers(raw, Input.QA_KEEP, Integer.MIN_VALUE, 0xFFFF_FFFFL),
                range[0],
                range[1],
                raw.parse(
                        Input.SCALE, text -> RawInputs.number(Input.SCALE, text, v -> v != 0, "a number other than 0")),
                raw.parse(Input.OFFSET, text -> RawInputs.number(Input.OFFSET, text, v -> true, "a number")));
    }

    private static List<String> variables(RawInputs raw) {
        String band = raw.has(Input.BAND) ? raw.required(Input.BAND) : "1";
        String difference = raw.text(Input.NORMALIZED_DIFFERENCE);
        if (difference == null) {
            return List.of(band);
        }
        // Clients that fill in defaults send band=1.
        if (!band.equals("1")) {
            throw new BadInputException(Input.BAND, "give either band or normalizedDifference, not both.");
        }
        List<String> pair = RawInputs.items(difference);
        if (pair.size() != 2) {
            throw new BadInputException(
                    Input.NORMALIZED_DIFFERENCE, quote(difference) + " is not two bands; write a,b such as 5,4.");
        }
        return pair;
    }

    private static List<Long> wholeNumbers(RawInputs raw, Input input, long min, long max) {
        String text = raw.text(input);
        if (text == null) {
            return List.of();
        }
        List<String> items = RawInputs.items(text);
        return (items.isEmpty() ? List.of(text) : items)
                .stream().map(item -> RawInputs.whole(input, item, min, max)).toList();
    }

    private static double[] range(String text) {
        String[] ends = text.split("/", -1);
        if (ends.length == 2) {
            double min = ends[0].isBlank() ? Double.NEGATIVE_INFINITY : RawInputs.decimal(ends[0]);
            double max = ends[1].isBlank() ? Double.POSITIVE_INFINITY : RawInputs.decimal(ends[1]);
            if (min <= max) {
                return new double[] {min, max};
            }
        }
        throw new BadInputException(
                Input.VALID_RANGE, quote(text) + " is not min/max with the smaller first, such as -2000/10000.");
    }

    public boolean isDifference() {
        return variables.size() == 2;
    }
}
