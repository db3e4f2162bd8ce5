package org.geotrend.stack.internal.table;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/** Reads a column of numbers. Whether a comma or a point is the decimal mark is settled for the whole column. */
final class Numbers {
    private static final Pattern MISSING = Pattern.compile(
            "(?i)|n\\.?/?[ad]\\.?|<na>|-?nan|nat|null|none|nil|missing|no ?data|\\\\N|[-\u2013\u2014.?*/]+|[-+]?inf(inity)?"
                    + "|#[\\p{L}/0]+[!?]?");

    /** A sign, the digits with their marks, an exponent, and what a cell's format puts around them. */
    private static final Pattern NUMBER =
            Pattern.compile("(?<open>\\()?(?<sign>[-+\u2013]?)\\p{Sc}? ?(?<late>-?)(?<digits>[.,]?\\d[\\d.,' \u2019]*?)"
                    + "(?<exponent>[eE][-+]?\\d+)?(?<after>-?) ?(?<unit>%|\\p{Sc}|\u00B0[CF]?|)(?<close>\\))?");

    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' \u2019])(\\d{2,3}\\1)*\\d{3}");

    private Numbers() {}

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    static boolean isNumber(String cell) {
        Matcher number = NUMBER.matcher(cell);
        return cell.length() < 400
                && number.matches()
                && (plain(number.group("digits"), '.') != null || plain(number.group("digits"), ',') != null);
    }

    /**
     * NaN where a cell is empty or says NA or the like.
     *
     * @param mark the decimal mark, where the user gave it
     * @param label what messages call the cell at a position
     */
    static double[] parse(List<String> cells, @Nullable Character mark, char separator, IntFunction<String> label) {
        Matcher[] numbers = new Matcher[cells.size()];
        int needsPoint = -1;
        int needsComma = -1;
        int doubtful = -1;
        int first = -1;
        for (int i = 0; i < numbers.length; i++) {
            if (isMissing(cells.get(i))) {
                continue;
            }
            numbers[i] = NUMBER.matcher(cells.get(i));
            if (!isNumber(cells.get(i)) || !numbers[i].matches()) {
                throw BadInputException.inSource(label.apply(i) + " is not a number. Write a plain number, or leave"
                        + " the cell empty or write NA where there is none.");
            }
            first = first < 0 ? i : first;
            if (!numbers[i].group("unit").equals(numbers[first].group("unit"))) {
                throw BadInputException.inSource(
                        label.apply(i) + " is in another unit than " + label.apply(first) + ". Write plain numbers.");
            }
            String digits = numbers[i].group("digits");
            String withPoint = plain(digits, '.');
            String withComma = plain(digits, ',');
            needsPoint = withComma == null ? i : needsPoint;
            needsComma = withPoint == null ? i : needsComma;
            boolean sure =
                    withPoint == null || withPoint.equals(withComma) || (digits.contains(".") && separator != ';');
            doubtful = sure || withComma == null || doubtful >= 0 ? doubtful : i;
        }
        if (mark == null && needsPoint >= 0 && needsComma >= 0) {
            throw BadInputException.inSource(label.apply(needsPoint) + " has a decimal point, but "
                    + label.apply(needsComma) + " has a decimal comma. Write all in one way.");
        }
        if (mark == null && needsPoint < 0 && needsComma < 0 && doubtful >= 0) {
            throw new BadInputException(
                    "decimal",
                    label.apply(doubtful) + " is ambiguous: its mark could come before decimals or between thousands."
                            + " Give --decimal point or --decimal comma.");
        }
        char decimal = mark != null ? mark : needsComma >= 0 ? ',' : '.';
        double[] values = new double[numbers.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = numbers[i] == null ? Double.NaN : value(numbers[i], decimal, label.apply(i));
        }
        return values;
    }

    private static double value(Matcher number, char decimal, String label) {
        String digits = plain(number.group("digits"), decimal);
        if (digits == null) {
            throw new BadInputException(
                    "decimal",
                    label + " is not a number with the decimal mark " + quote(String.valueOf(decimal)) + ".");
        }
        boolean negative = (number.group("open") != null && number.group("close") != null)
                || !(number.group("sign").replace("+", "") + number.group("late") + number.group("after")).isEmpty();
        String exponent = number.group("exponent");
        return Double.parseDouble((negative ? "-" : "") + digits + (exponent == null ? "" : exponent));
    }

    /** The digits as Java reads them; null where they are no number with this decimal mark. */
    private static @Nullable String plain(String digits, char decimal) {
        int at = digits.indexOf(decimal);
        String whole = at < 0 ? digits : digits.substring(0, at);
        String fraction = at < 0 ? "" : digits.substring(at + 1);
        boolean sound = fraction.chars().allMatch(Character::isDigit)
                && (whole.chars().allMatch(Character::isDigit)
                        || GROUPED.matcher(whole).matches());
        return sound ? whole.replaceAll("\\D", "") + "." + fraction : null;
    }
}
