package org.geotrend.stack.internal.table;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of numbers as spreadsheets write them. One cell such as 1,234 does not show whether its comma is the
 * decimal mark or a thousands mark. So the mark is decided once for the whole column, by the cells that do show it.
 */
final class Numbers {
    private static final Pattern MISSING = Pattern.compile(
            "(?i)|n\\.?/?[ad]\\.?|<na>|-?nan|nat|null|none|nil|missing|no ?data|\\\\N|[-\u2013\u2014.?*/]+|[-+]?inf(inity)?"
                    + "|#[\\p{L}/0]+[!?]?");

    /** A number with what a cell's format may put around it: a currency sign, a unit, or brackets for a negative. */
    private static final Pattern NUMBER =
            Pattern.compile("(?<open>\\()?(?<sign>[-+\u2013]?)\\p{Sc}? ?(?<late>-?)(?<digits>[.,]?\\d[\\d.,' \u2019]*?)"
                    + "(?<exponent>[eE][-+]?\\d+)?(?<after>-?) ?(?<unit>%|\\p{Sc}|\u00B0[CF]?|)(?<close>\\))?");

    /** A whole number with thousands marks. Indian usage has groups of two digits before the last three. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' \u2019])(\\d{2,3}\\1)*\\d{3}");

    private static final Pattern NO_DIGIT = Pattern.compile("\\D");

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
     * Reads a column. A cell that is empty, or says NA or the like, gives NaN.
     *
     * @param mark the decimal mark, where the user gave it
     * @param label what messages call the cell at a position
     */
    static double[] parse(List<String> cells, @Nullable Character mark, char separator, IntFunction<String> label) {
        char decimal = decimalMark(cells, mark, separator, label);
        double[] values = new double[cells.size()];
        for (int i = 0; i < values.length; i++) {
            Matcher number = NUMBER.matcher(cells.get(i));
            values[i] = !isMissing(cells.get(i)) && number.matches() ? value(number, decimal, label, i) : Double.NaN;
        }
        return values;
    }

    /** Checks that every cell is a number in the same unit or is missing, and decides the column's decimal mark. */
    private static char decimalMark(
            List<String> cells, @Nullable Character mark, char separator, IntFunction<String> label) {
        // Each of these is the position of a cell of its kind, or -1 while there is none.
        int needsPoint = -1;
        int needsComma = -1;
        int doubtful = -1;
        int first = -1;
        String unit = "";
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (isMissing(cell)) {
                continue;
            }
            Matcher number = NUMBER.matcher(cell);
            if (!isNumber(cell) || !number.matches()) {
                throw BadInputException.inSource(label.apply(i) + " is not a number. Write a plain number, or leave"
                        + " the cell empty or write NA where there is none.");
            }
            if (first < 0) {
                first = i;
                unit = number.group("unit");
            } else if (!number.group("unit").equals(unit)) {
                throw BadInputException.inSource(
                        label.apply(i) + " is in another unit than " + label.apply(first) + ". Write plain numbers.");
            }
            String digits = number.group("digits");
            String withPoint = plain(digits, '.');
            String withComma = plain(digits, ',');
            needsPoint = withComma == null ? i : needsPoint;
            needsComma = withPoint == null ? i : needsComma;
            // 1.234 is taken to have a decimal point, except in files with semicolons, whose writers use
            // decimal commas.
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
        return mark != null ? mark : needsComma >= 0 ? ',' : '.';
    }

    private static double value(Matcher number, char decimal, IntFunction<String> label, int position) {
        String digits = plain(number.group("digits"), decimal);
        if (digits == null) {
            throw new BadInputException(
                    "decimal",
                    label.apply(position) + " is not a number with the decimal mark " + quote(String.valueOf(decimal))
                            + ".");
        }
        boolean negative = (number.group("open") != null && number.group("close") != null)
                || !(number.group("sign").replace("+", "") + number.group("late") + number.group("after")).isEmpty();
        String exponent = number.group("exponent");
        return Double.parseDouble((negative ? "-" : "") + digits + (exponent == null ? "" : exponent));
    }

    /** Rewrites digits in the form that Java reads. Returns null where they are no number with this decimal mark. */
    private static @Nullable String plain(String digits, char decimal) {
        int at = digits.indexOf(decimal);
        String whole = at < 0 ? digits : digits.substring(0, at);
        String fraction = at < 0 ? "" : digits.substring(at + 1);
        boolean sound = fraction.chars().allMatch(Character::isDigit)
                && (whole.chars().allMatch(Character::isDigit)
                        || GROUPED.matcher(whole).matches());
        return sound ? NO_DIGIT.matcher(whole).replaceAll("") + "." + fraction : null;
    }
}
