package org.geotrend.stack.internal.dates;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.internal.dates.DateForm.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Finds every {@link DateField} that a set of names has, and chooses the one that is the time of observation. The form
 * of a known product wins. Otherwise it is the first field whose value changes from name to name.
 */
public final class DateSearch {
    private final List<StringBuilder> names;
    private final IntFunction<String> label;
    private final List<DateField> fields = new ArrayList<>();

    /**
     * Of the forms that only some names have, the commonest. It lets a refusal point to the name that is the odd one
     * out.
     */
    private @Nullable Partial partial;

    private record Partial(DateMatch example, int count, int having, int lacking) {}

    private DateSearch(List<String> names, IntFunction<String> label) {
        this.names = names.stream().map(StringBuilder::new).toList();
        this.label = label;
    }

    public static DateField choose(List<String> names, IntFunction<String> label) {
        for (DateForm form : DateForm.PRODUCTS) {
            if (form.compile().matcher(names.get(0)).find()) {
                DateSearch product = new DateSearch(names, label);
                product.take(List.of(form), 4);
                if (!product.fields.isEmpty()) {
                    product.fields.get(0).takeClocks(product.names);
                    return product.fields.get(0);
                }
            }
        }
        DateSearch search = new DateSearch(names, label);
        search.take(DateForm.DAYS, 5);
        search.fields.forEach(field -> field.takeClocks(search.names));
        search.take(DateForm.LONGER, 4);
        return search.choose();
    }

    /** Looks for each form in every name. To save time, it skips forms once no name has this many digits left. */
    private void take(List<DateForm> forms, int digits) {
        for (DateForm form : forms) {
            if (mostDigits() < digits) {
                continue;
            }
            Pattern compiled = form.compile();
            List<List<DateMatch>> found = new ArrayList<>();
            int fewest = Integer.MAX_VALUE;
            int count = 0;
            for (StringBuilder name : names) {
                List<DateMatch> dates = new ArrayList<>();
                DateMatch.take(form, compiled, name, dates);
                found.add(dates);
                fewest = Math.min(fewest, dates.size());
                count += dates.isEmpty() ? 0 : 1;
            }
            for (int place = 0; place < fewest; place++) {
                int at = place;
                fields.add(
                        new DateField(found.stream().map(dates -> dates.get(at)).toList()));
            }
            if (fewest == 0 && count > (partial == null ? 0 : partial.count)) {
                int having = first(i -> !found.get(i).isEmpty());
                partial = new Partial(
                        found.get(having).get(0),
                        count,
                        having,
                        first(i -> found.get(i).isEmpty()));
            }
        }
    }

    private int mostDigits() {
        int most = 0;
        for (StringBuilder name : names) {
            int digits = 0;
            for (int i = 0; i < name.length(); i++) {
                digits += Character.isDigit(name.charAt(i)) ? 1 : 0;
            }
            most = Math.max(most, digits);
        }
        return most;
    }

    private int first(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).findFirst().orElse(-1);
    }

    private DateField choose() {
        List<DateField> varying = fields.stream()
                .filter(DateField::varies)
                .filter(field -> fields.stream().noneMatch(finer -> repeats(field, finer)))
                .sorted(Comparator.comparingInt(field -> field.start(0)))
                .toList();
        if (partial != null
                && (varying.isEmpty()
                        || (partial.count * 2 > names.size()
                                && varying.get(0).form().precision() != Precision.DAY))) {
            throw new BadInputException(
                    Input.TIME_PATTERN,
                    label.apply(partial.lacking) + " holds no valid time in the form " + partial.example.rule()
                            + ", as " + label.apply(partial.having) + " does, and one rule must date them all."
                            + " Mend or remove it, or give a time pattern.");
        }
        if (fields.isEmpty()) {
            throw new BadInputException(
                    Input.TIMES,
                    label.apply(0) + " holds no time. Give the times, as in times=1982/2011/P1M, or a time pattern,"
                            + " such as yyMMdd.");
        }
        DateField chosen = varying.isEmpty() ? fields.get(0) : varying.get(0);
        for (DateField other : varying) {
            // The first of two times is taken, since a start comes before its end and an acquisition before its
            // processing. That needs the first to be a day or of the same form as the second, and never the later.
            boolean follows = other.form().rule().equals(chosen.form().rule())
                    || chosen.form().precision() == Precision.DAY;
            boolean ordered =
                    other.form().isYearLast() || first(i -> other.provisional(i).isBefore(chosen.provisional(i))) < 0;
            if (!follows || !ordered) {
                throw DateField.ambiguous(
                        label.apply(0),
                        "it holds two times, " + chosen.rule() + " and then " + other.rule()
                                + ", and both change from name to name",
                        "the text before the right one, and then " + chosen.rule() + " or " + other.rule());
            }
        }
        return chosen;
    }

    /** Whether one field only repeats a part of a more precise one, as the folder does in 2020/ndvi_20200117.tif. */
    private boolean repeats(DateField coarse, DateField finer) {
        Precision precision = coarse.form().precision();
        return precision.compareTo(finer.form().precision()) < 0
                && first(i -> !agree(coarse.provisional(i), finer.provisional(i), precision)) < 0;
    }

    private static boolean agree(LocalDateTime a, LocalDateTime b, Precision precision) {
        return precision == Precision.YEAR
                ? a.getYear() == b.getYear()
                : YearMonth.from(a).equals(YearMonth.from(b));
    }
}
