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

/** Finds every time that a set of names has in common, and chooses the one that is the time of observation. */
public final class DateSearch {
    private final List<StringBuilder> names;
    private final IntFunction<String> label;
    private final List<DateField> columns = new ArrayList<>();

    /** The form that most names have, of those that some lack. */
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
                if (!product.columns.isEmpty()) {
                    product.columns.get(0).takeClocks(product.names);
                    return product.columns.get(0);
                }
            }
        }
        DateSearch search = new DateSearch(names, label);
        search.take(DateForm.DAYS, 5);
        search.columns.forEach(column -> column.takeClocks(search.names));
        search.take(DateForm.LONGER, 4);
        return search.choose();
    }

    /** Passes over forms once no name has as many digits left as they need. */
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
                List<DateMatch> stamps = new ArrayList<>();
                DateMatch.take(form, compiled, name, stamps);
                found.add(stamps);
                fewest = Math.min(fewest, stamps.size());
                count += stamps.isEmpty() ? 0 : 1;
            }
            for (int place = 0; place < fewest; place++) {
                int at = place;
                columns.add(new DateField(
                        found.stream().map(stamps -> stamps.get(at)).toList()));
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
        List<DateField> varying = columns.stream()
                .filter(DateField::varies)
                .filter(column -> columns.stream().noneMatch(finer -> repeats(column, finer)))
                .sorted(Comparator.comparingInt(column -> column.start(0)))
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
        if (columns.isEmpty()) {
            throw new BadInputException(
                    Input.TIMES,
                    label.apply(0) + " holds no time. Give the times, as in times=1982/2011/P1M, or a time pattern,"
                            + " such as yyMMdd.");
        }
        DateField chosen = varying.isEmpty() ? columns.get(0) : varying.get(0);
        for (DateField other : varying) {
            // A start comes before its end, and an acquisition before its processing.
            boolean follows = other.form().rule().equals(chosen.form().rule())
                    || chosen.form().precision() == Precision.DAY;
            boolean ordered =
                    other.form().isYearLast() || first(i -> other.rough(i).isBefore(chosen.rough(i))) < 0;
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

    /** Whether one column says only what a finer one says too, as a year's folder does. */
    private boolean repeats(DateField coarse, DateField finer) {
        Precision precision = coarse.form().precision();
        return precision.compareTo(finer.form().precision()) < 0
                && first(i -> !agree(coarse.rough(i), finer.rough(i), precision)) < 0;
    }

    private static boolean agree(LocalDateTime a, LocalDateTime b, Precision precision) {
        return precision == Precision.YEAR
                ? a.getYear() == b.getYear()
                : YearMonth.from(a).equals(YearMonth.from(b));
    }
}
