package org.geotrend.geoserver.internal.jobs;

import static org.geotrend.analysis.BadInputException.quote;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The limits in force: the defaults, and what the limits file says instead. */
public final class Limits {
    static final Limits DEFAULTS = new Limits(Map.of());

    private static final String FORMAT = "1";
    private static final Pattern SETTING = Pattern.compile("([^=:]+?)\\s*[=:]\\s*(.*)");
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)(\\d{1,30}(?:\\.\\d{1,30})?(?:e\\+?\\d{1,2})?)\\s*(?:([kmgt])(?:i?b)?)?");

    private final Map<String, Long> given;

    private Limits(Map<String, Long> given) {
        this.given = given;
    }

    /**
     * Reads a limits file, in any encoding that an editor saves it in.
     *
     * @throws IllegalArgumentException naming the first line at fault
     */
    static Limits parse(byte[] file) {
        Map<String, Long> given = new HashMap<>();
        List<String> lines = decode(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i)
                    .replaceAll("[\\h\\uFEFF]", " ")
                    .replaceFirst("#.*|^ *[!;].*", "")
                    .strip();
            try {
                if (!line.isEmpty()) {
                    read(line, given);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("line " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        return new Limits(given);
    }

    private static String decode(byte[] file) {
        Charset charset = StandardCharsets.UTF_8;
        if (file.length > 1 && (file[0] == (byte) 0xFE || file[0] == 0)) {
            charset = StandardCharsets.UTF_16BE;
        } else if (file.length > 1 && (file[0] == (byte) 0xFF || file[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        }
        return new String(file, charset);
    }

    private static void read(String line, Map<String, Long> given) {
        Matcher setting = SETTING.matcher(line);
        if (!setting.matches()) {
            throw new IllegalArgumentException(quote(line) + " is not of the form name = value.");
        }
        String name = setting.group(1);
        String value = setting.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2");
        if (name.equalsIgnoreCase("format")) {
            if (!value.equals(FORMAT)) {
                throw new IllegalArgumentException(
                        "this release reads format " + FORMAT + ", not " + quote(value) + ".");
            }
            return;
        }
        List<String> keys = new ArrayList<>();
        for (Limit limit : Limit.values()) {
            for (String key :
                    limit.isPerCaller() ? List.of(limit.key(false), limit.key(true)) : List.of(limit.key(false))) {
                if (key.equalsIgnoreCase(name)) {
                    if (given.put(key, amount(limit, key, value)) != null) {
                        throw new IllegalArgumentException(key + " is set twice; keep one.");
                    }
                    return;
                }
                keys.add(key);
            }
        }
        throw new IllegalArgumentException(
                quote(name) + " is not a limit; the limits are " + String.join(", ", keys) + ".");
    }

    private static long amount(Limit limit, String key, String text) {
        Matcher amount = AMOUNT.matcher(text.replaceAll("(?<=\\d)[_ ](?=\\d{3})", ""));
        // 1.000 is a thousand to some and one to others; a size without a unit is as unclear.
        if (!amount.matches()
                || (limit.isBytes() ? amount.group(2) == null && !text.equals("0") : amount.group(2) != null)
                || text.matches("\\d+\\.\\d+|\\d+\\.\\d{3} *\\p{Alpha}+")) {
            throw new IllegalArgumentException(key + " is " + quote(text) + "; write "
                    + (limit.isBytes() ? "a size such as 512 MB or 2 GB." : "a whole number such as 8, 2_000 or 1e9."));
        }
        int power = amount.group(2) == null ? 0 : "kmgt".indexOf(amount.group(2).toLowerCase(Locale.ROOT)) + 1;
        BigDecimal value = new BigDecimal(amount.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)));
        if (value.compareTo(BigDecimal.valueOf(limit.least())) < 0) {
            throw new IllegalArgumentException(key + " must be at least " + limit.describe(limit.least()) + ".");
        }
        if (value.compareTo(BigDecimal.valueOf(limit.most())) > 0) {
            throw new IllegalArgumentException(key + " can be at most " + limit.describe(limit.most())
                    + (limit == Limit.MEMORY ? ", which is 80% of the heap." : "."));
        }
        return value.longValue();
    }

    /** The value of a limit for a caller. That of anonymous callers is never above everyone else's. */
    public long get(Limit limit, boolean anonymous) {
        return value(limit, isLower(limit, anonymous));
    }

    /** The limit that binds this caller, by its name in the file and with its value. */
    public String describe(Limit limit, boolean anonymous) {
        boolean lower = isLower(limit, anonymous);
        return "this server's limit " + limit.key(lower) + " is " + limit.describe(value(limit, lower))
                + (lower ? " (callers who log in have a higher one)" : "");
    }

    private boolean isLower(Limit limit, boolean anonymous) {
        return anonymous && limit.isPerCaller() && value(limit, true) < value(limit, false);
    }

    private long value(Limit limit, boolean anonymous) {
        return given.getOrDefault(limit.key(anonymous), limit.defaultValue(anonymous));
    }
}
