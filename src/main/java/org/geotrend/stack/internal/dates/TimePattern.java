package org.geotrend.stack.internal.dates;

import static org.geotrend.analysis.BadInputException.quote;

import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.jspecify.annotations.Nullable;

/** A user's own rule for the time in a name, such as {@code ndvi_dd-MM-yyyy}. It may match anywhere in the name. */
public final class TimePattern {
    private static final int LONGEST = 200;
    private static final Pattern TOKEN = Pattern.compile(
            "'[^']*'|\\{(?:half|dekad|pentad|quarter)}|yyyy(?!y)|YYYY|(?<!y)yy(?!y)|YY|M{3,4}|MM|DDD|dd|DD|HH|mm|ss"
                    + "|(?<![A-Za-z])([Md])(?![A-Za-z])|%[YymbBdjHMS]|.",
            Pattern.DOTALL);
    private static final Map<String, String> SPELLINGS = Map.of(
            "year", "yyyy YYYY %Y",
            "shortYear", "yy YY %y",
            "month", "MM %m",
            "monthName", "MMM MMMM %b %B",
            "day", "dd DD %d",
            "dayOfYear", "DDD %j",
            "hour", "HH %H",
            "minute", "mm %M",
            "second", "ss %S");

    private final String text;
    private final Set<String> fields = new HashSet<>();
    private final DateForm form;
    private final Pattern compiled;

    /** A time, and the name without it. */
    public record Found(LocalDateTime time, String rest) {}

    public TimePattern(String text) {
        this.text = text;
        if (text.length() > LONGEST) {
            throw refusal("is longer than " + LONGEST + " characters");
        }
        // Each part between stars is an atomic group: it matches at the first place that it can, and is never tried
        // again. So no pattern can make the matcher backtrack for long.
        StringBuilder regex = new StringBuilder("^(?>.*?");
        String[] tokens = TOKEN.matcher(text)
                .results()
                .map(token -> token.group().repeat(token.group(1) == null ? 1 : 2))
                .toArray(String[]::new);
        for (int i = 0; i < tokens.length; i++) {
            String token = tokens[i];
            String field = field(token);
            if (field != null) {
                if (!fields.add(field)) {
                    throw refusal("has " + token + " twice; write ? for each digit to pass over");
                }
                boolean open = i == 0 || tokens[i - 1].equals("*");
                boolean last = i == tokens.length - 1 || tokens[i + 1].equals("*");
                boolean joined = !last && (tokens[i + 1].equals("?") || field(tokens[i + 1]) != null);
                boolean digits = !field.equals("monthName");
                regex.append(open && digits ? "(?<!\\d)" : "")
                        .append(group(field, joined))
                        .append(last && digits ? "(?!\\d)" : "");
            } else if (token.equals("*") || token.equals("?")) {
                regex.append(token.equals("*") ? ")(?>.*?" : ".");
            } else {
                regex.append(Pattern.quote(token.matches("(?s)'.*'") ? token.substring(1, token.length() - 1) : token));
            }
        }
        boolean monthly = fields.contains("month") || fields.contains("monthName");
        if (!fields.contains("year") && !fields.contains("shortYear")) {
            throw refusal("has no year; write, say, yyyyMMdd, dd-MM-yyyy or yyyy_DDD");
        }
        if (!monthly && Set.of("day", "half", "dekad", "pentad").stream().anyMatch(fields::contains)) {
            throw refusal("has a day but no month; MM is the month, and DDD the day of the year");
        }
        form = DateForm.form(text, regex.append(')').toString());
        compiled = form.compile();
    }

    /**
     * The part of a time that a token stands for; null for plain text. In a pattern without HH, mm and ss are plain
     * text.
     */
    private @Nullable String field(String token) {
        if (token.matches("\\{\\w+}")) {
            return token.substring(1, token.length() - 1);
        }
        if (token.matches("mm|ss") && !text.contains("HH")) {
            return null;
        }
        return SPELLINGS.entrySet().stream()
                .filter(entry -> Set.of(entry.getValue().split(" ", -1)).contains(token))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    private static String group(String field, boolean joined) {
        if (field.equals("monthName")) {
            return DateForm.MONTH_NAME;
        }
        String digits =
                switch (field) {
                    case "year" -> "\\d{4}";
                    case "shortYear" -> "\\d\\d";
                    case "dayOfYear" -> joined ? "\\d{3}" : "\\d{1,3}";
                    case "half" -> "0?[12]|[ab]";
                    case "dekad" -> "0?[1-3]";
                    case "quarter" -> "0?[1-4]";
                    case "pentad" -> "0?[1-6]";
                    default -> joined ? "\\d\\d" : "\\d\\d?";
                };
        return "(?<" + field + ">" + digits + ")";
    }

    private BadInputException refusal(String predicate) {
        return new BadInputException(Input.TIME_PATTERN, quote(text) + " " + predicate + ".");
    }

    public boolean matches(String name) {
        return compiled.matcher(name).find();
    }

    public Found find(String name, String label) {
        Matcher match = compiled.matcher(name);
        if (!match.find()) {
            throw refusal("does not match " + label);
        }
        LocalDateTime time = form.time(match, false);
        if (time == null) {
            throw refusal("gives " + label + " a time that is not on the calendar");
        }
        StringBuilder rest = new StringBuilder(name);
        fields.forEach(field -> DateMatch.blank(rest, match.start(field), match.end(field)));
        return new Found(time, rest.toString());
    }
}
