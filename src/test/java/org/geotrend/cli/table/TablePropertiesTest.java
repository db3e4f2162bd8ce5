package org.geotrend.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.ask;
import static org.geotrend.testing.Requests.at;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.geotrend.analysis.BadInputException;

class TablePropertiesTest {

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static List<String> read(byte[] bytes) throws IOException {
        Object report = new StationSeries(bytes, "a.csv", ask(), null, null).report();
        return ((List<?>) at(report, "observations"))
                .stream().map(one -> at(one, "time") + "=" + at(one, "value")).toList();
    }

    @Property(seed = "21", tries = 600)
    void aTableThatTheJdkFormattedComesBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String separator = any(random, ",", ";", "\t", "|");
        String end = any(random, "\n", "\r\n", "\r");
        DecimalFormat numbers = new DecimalFormat(
                any(random, "0.00", "#,##0.00", "0.##", "0.0000000E0"),
                DecimalFormatSymbols.getInstance(Locale.forLanguageTag(any(random, "en", "de", "fr", "de-CH"))));
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(
                any(
                        random,
                        "yyyy-MM-dd",
                        "dd.MM.yyyy",
                        "M/d/yyyy",
                        "yyyyMMdd",
                        "d MMM yyyy",
                        "MMMM d, yyyy",
                        "yyyy/M/d"),
                Locale.ENGLISH);
        StringBuilder table = new StringBuilder(any(random, "", "Station 42" + end + end, "Flow, 1990 to 2020" + end));
        table.append(any(random, "", "date" + separator + "value" + end));
        List<String> expected = new ArrayList<>();
        LocalDate day = LocalDate.of(1990, 1, 17);
        for (int i = 0; i < 8; i++, day = day.plusDays(1 + random.nextInt(400))) {
            double value = (random.nextInt(2_000_000) - 1_000_000) / 100.0;
            boolean missing = i % 3 == 1 && random.nextBoolean();
            String cell = missing ? any(random, "", "NA", "#N/A", "NaN", "-") : numbers.format(value);
            for (String text : List.of(dates.format(day), cell)) {
                table.append(text.contains(separator) || random.nextInt(4) == 0 ? '"' + text + '"' : text)
                        .append(separator);
            }
            table.setLength(table.length() - random.nextInt(2));
            table.append(end).append(any(random, "", "", "", end, separator + end));
            if (!missing) {
                expected.add(day + "=" + value);
            }
        }
        Charset charset = Charset.forName(any(random, "UTF-8", "UTF-16", "x-UTF-16LE-BOM"));
        assertThat(read(table.toString().getBytes(charset)))
                .as(table.toString())
                .isEqualTo(expected);
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "2001",
                        "2002-01-17",
                        "1",
                        "5",
                        ".",
                        ",",
                        ",",
                        ";",
                        "\n",
                        "\n",
                        "\"",
                        " ",
                        "NA",
                        "-",
                        "e9",
                        "date",
                        "year",
                        "month",
                        "#",
                        "25:00",
                        "\n7,1\n8,2\n9,4\n")
                .list()
                .ofMaxSize(25)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "22", tries = 3000)
    void anyTextIsReadOrRefusedWithAMessage(@ForAll("scraps") String text) throws IOException {
        try {
            assertThat(read(text.getBytes(StandardCharsets.UTF_8)).size())
                    .isLessThanOrEqualTo((int) text.lines().count());
        } catch (BadInputException e) {
            assertThat(e.problem()).endsWith(".");
        }
    }
}
