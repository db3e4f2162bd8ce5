package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.Requests.at;
import static org.geotrend.testing.Requests.number;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people and programs save them. In these tests ~ ends a line. */
class SeriesCommandTest {
    private static final String CLEAN = "2001-01-17=0.5 2002-01-17=1.25 2004-01-17=-3.0 2005-01-17=1200.0";

    @TempDir
    Path folder;

    private Trend run(String table, String encoding, String... flags) throws IOException {
        Path file =
                Files.write(folder.resolve("a.csv"), table.replace("~", "\r\n").getBytes(Charset.forName(encoding)));
        return Trend.run(
                Stream.concat(Stream.of("series", file), Stream.of(flags)).toArray());
    }

    private static String observations(Trend run) throws IOException {
        return ((List<?>) at(run.json(), "observations"))
                .stream().map(one -> at(one, "time") + "=" + at(one, "value")).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,value~2001-01-17,0.5~2002-01-17,1.25~2003-01-17,NA~2004-01-17,-3~2005-01-17,1200",
                "2005-01-17,1.2e3~2001-01-17,.5~2002-01-17,+1.25~2004-01-17,-3~",
                "2000-01-17,~2001-01-17,0.5~2002-01-17,1.25~2004-01-17,-3~2005-01-17,1200",
                "sep=;~Pegel Maxau, 2001 bis 2005;~;~Datum;Abfluss~17.01.2001;0,5~17.01.2002;1,25~;~17.01.2003;#NV~17.01.2004;-3~17.01.2005;1.200,00~~Quelle: BfG",
                "Date\tLevel~\t(m)~1/17/2001\t0.5~1/17/2002\t1.25~1/17/2004\t(3.00)~1/17/2005\t1,200.00~Mean\t299.7",
                "\"\",\"date\",\"v\"~\"1\",2001-01-17,0.5~\"2\",2002-01-17,1.25~\"3\",2004-01-17,-3~\"4\",2005-01-17,1200",
                "system:time_start,NDVI~\"Jan 17, 2001\",0.5~\"Jan 17, 2002\",1.25~\"Jan 17, 2004\",-3~\"Jan 17, 2005\",\"1,200\"",
                "# station 42, 1200 m~year  month  day  rain~2001   1  17   0.5~2002   1  17   1.25~2004   1  17  -3~2005   1  17  1200",
                "station,date,value,flag~1042,20010117,0.5,A~1042,20020117,1.25,~1042,20040117,-3,A~1042,20050117,1200,E",
                "latitude,longitude,elevation~52.5,13.4,38~~time,rain (mm)~2001-01-17,0.5~2002-01-17,1.25~2004-01-17,-3~2005-01-17,1200",
                "Latitude;48,5~Height;120~Date;v~2001-01-17;0,5~2002-01-17;1,25~Date;v~2004-01-17;-3~2005-01-17;1200",
                "date,v~2001-01-17,0.5~2002-01-17,1.25~date,v~2004-01-17,-3~2005-01-17,1200",
                "value,date~0.5,17-Jan-2001~1.25,17-Jan-2002~-3,17-Jan-2004~1200,17-Jan-2005",
                "date,time,v~2001-01-17,00:00,0.5~2002-01-17,00:00,1.25~2004-01-17,00:00,-3~2005-01-17,00:00,1200",
                "t,v~2001-01-17T01:00:00+01:00,0.5~2002-01-17 00:00:00Z,1.25~2004-01-17 12:00 AM,-3~2005-01-17,1200"
            })
    void allAreTheSameSeries(String table) throws IOException {
        assertThat(observations(run(table, "UTF-8"))).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
    void inAnyEncoding(String encoding) throws IOException {
        String table =
                "date;x;temp\u00E9rature~2001-01-17;0;0,5~2002-01-17;0;1,25~2004-01-17;0;-3~2005-01-17;0;1\u00A0200";
        assertThat(observations(run(table, encoding, "--band=temp\u00E9rature")))
                .isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        t,v~03/04/2001,1~03/04/2002,2~03/04/2003,3~03/04/2004,4 | --time-pattern: '03/04/2001' on line 2 | --time-pattern=d/M/yyyy | 2001-04-03=1.0
        t,v~17-Jan-01,1~17-Jan-02,2~17-Jan-03,3~17-Jan-04,4 | a year of two digits | --time-pattern=dd-MMM-yy | 2001-01-17=1.0
        t,v~2001.01,1~2001.02,2~2001.1,3~2002.01,4 | a year and a month | '' | ''
        t;v~1;1,234~2;2,345~3;3,456~4;999 | --decimal: '1,234' on line 2 | --decimal=comma | 1.0=1.234
        t;v~1;1.234~2;2.345~3;3.456~4;999 | --decimal | --decimal=comma | 1.0=1234.0
        t,v~2001,1~2002,2,5~2003,3~2004,4 | line 3 of a.csv has 3 cells | '' | ''
        t,v~2001,<0.5~2002,2~2003,3~2004,4 | on line 2 of a.csv is not a number | '' | ''
        t;v~2001;1.5~2002;2,5~2003;3~2004;4 | has a decimal comma | '' | ''
        t,v~2001,1~2002,2~2002,3~2004,4 | on line 4 of a.csv are the same time | '' | ''
        t,v~2001,1~,2~2003,3~2004,4 | line 3 of a.csv has no time | '' | ''
        t,v~2001-01-31,1~2001-02-30,2~2001-03-31,3~2001-04-30,4 | on line 3 | '' | ''
        t,v~2001-01,1~2001-01,3~2001-02,3~2001-03,4~2001-04,4 | line 2 and line 3 | --aggregate=month | 2001-01-01=2.0
        date,v~36908,1~36954,2~37308,3~37930,4 | day number | '' | ''
        time,value | has no rows | '' | ''
        """)
    void doubtIsRefusedWithWhatSettlesIt(String table, String message, String flag, String first) throws IOException {
        Trend refused = run(table, "UTF-8");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        if (!first.isEmpty()) {
            assertThat(observations(run(table, "UTF-8", flag))).startsWith(first + " ");
        }
    }

    @Test
    void plainNumbersAreTAsTheyAreAndTheirValuesArePrepared() throws IOException {
        String table = "year,v~2000,0~2001,10~2002,-9999~2010,100~2012,120";
        assertThat(run(table, "UTF-8").err()).contains("'-9999' on line 4", "validRange");
        Object json = run(table, "UTF-8", "--valid-range=0/500", "--scale=0.5").json();
        assertThat(number(json, "statistics", "sen_slope")).isEqualTo(5);
        assertThat(number(json, "statistics", "sen_intercept")).isEqualTo(-10_000);
        assertThat(run(table, "UTF-8", "--months=6-8").err()).contains("--months", "needs dates");
    }

    @Test
    void datesTakeASeasonAndComposites() throws IOException {
        String table = IntStream.range(0, 60)
                .mapToObj(i -> (2001 + i / 12) + "-" + (i % 12 + 1) + "," + i / 12 * (i % 12 + 1))
                .collect(Collectors.joining("~"));
        Object json = run(table, "UTF-8", "--months=6-8", "--aggregate=year", "--reducer=sum")
                .json();
        assertThat(number(json, "statistics", "sen_slope")).isEqualTo(6 + 7 + 8);
        assertThat(number(json, "statistics", "n")).isEqualTo(5);
    }
}
