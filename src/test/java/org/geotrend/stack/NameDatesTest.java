package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Times;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each row a name has # where the rest of it stands; ! separates those parts. */
class NameDatesTest {

    private static List<String> names(String template, String parts) {
        return List.of(parts.split("!", -1)).stream()
                .map(part -> template.replace("#", part))
                .toList();
    }

    private static String times(NameDates dates) {
        return String.join(" ", dates.times().stream().map(Times::format).toList())
                .replace(":00Z", "")
                .replace("Z", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ndvi_250m_#_v006.tif | 2020-01-17!2021-12-03 | yyyy-MM-dd | 2020-01-17 2021-12-03
        X# | 2020.01.17!2020.02.02 | yyyy.MM.dd | 2020-01-17 2020-02-02
        X# | 2020.01.17.00.00.00!2020.01.17.12.00.00!2020.01.18.06.00.00 | yyyy.MM.dd.HH.mm.ss | 2020-01-17T00:00 2020-01-17T12:00 2020-01-18T06:00
        #_NDVI | 2020_01_17!2020_02_02 | yyyy_MM_dd | 2020-01-17 2020-02-02
        tile0042_#_30m.tif | 20200117!20200202 | yyyyMMdd | 2020-01-17 2020-02-02
        lst_#_1km.tif | 2020_01!2020_12 | yyyy_MM | 2020-01-01 2020-12-01
        lst_#.tif | 2020_6!2020_7!2021_12 | yyyy_MM | 2020-06-01 2020-07-01 2021-12-01
        npp_v061_#_250m.tif | 2020!2021 | yyyy | 2020-01-01 2021-01-01
        npp_#_10m.tif | 2020!2021 | yyyy | 2020-01-01 2021-01-01
        Hansen_GFC-2023-v1.11_#.tif | 2001!2002 | yyyy | 2001-01-01 2002-01-01
        ndvi_v20230105_#.tif | 2001!2002 | yyyy | 2001-01-01 2002-01-01
        anomaly_1981-2010_#.tif | 2015_03!2015_04 | yyyy_MM | 2015-03-01 2015-04-01
        ndvi_#.tif | 2001-2005!2006-2010 | yyyy | 2001-01-01 2006-01-01
        ndvi_#.tif | 2020-01-01_2020-01-16!2020-01-17_2020-02-01 | yyyy-MM-dd | 2020-01-01 2020-01-17
        ndvi_#.tif | 2020-01-17T00!2020-01-17T12 | yyyy-MM-ddTHH | 2020-01-17T00:00 2020-01-17T12:00
        t_#.tif | 20200117_0000!20200117_1200!20200118_1800 | yyyyMMdd_HHmm | 2020-01-17T00:00 2020-01-17T12:00 2020-01-18T18:00
        t_#.tif | 20200117_01!20200117_02!20200118_01 | yyyyMMdd | 2020-01-17 2020-01-17 2020-01-18
        # | 2020-01-17T23:30:00-03:00!2020-01-19T00:00:00.000Z | yyyy-MM-ddTHH:mm:ss | 2020-01-18T02:30 2020-01-19
        MOD13Q1.#.hdf.tif | A2020017.h08v05.061.2020034002222!A2020366.h08v05.061.2021009123456 | AyyyyDDD | 2020-01-17 2020-12-31
        MOD13Q1.061__250m_16_days_NDVI_#_aid0001.tif | doy2020017!doy2020033 | doyyyyyDDD | 2020-01-17 2020-02-02
        LC08_L2SP_#_02_T1_SR_B4.TIF | 201010_20200117_20200823!200010_20200209_20200822 | yyyyMMdd | 2020-01-17 2020-02-09
        LC08_#_B4 | 201010_20200117!200010_20200209 | yyyyMMdd | 2020-01-17 2020-02-09
        LT5042034#LGN00_B4.TIF | 1990017!1991033 | yyyyDDD | 1990-01-17 1991-02-02
        LC08_CU_003009_#_02_SR_B4.TIF | 20200117_20210504!20200202_20210503 | yyyyMMdd | 2020-01-17 2020-02-02
        S2A_MSIL2A_#.tif | 20200117T101331_N0213_R022_T33UUP_20200117T113412!20200127T101301_N0500_R022_T33UUP_20230428T062011 | yyyyMMddTHHmmss | 2020-01-17T10:13:31 2020-01-27T10:13:01
        HLS.S30.T10SEG.#.v2.0.B04.tif | 2020017T185721!2020033T185601 | yyyyDDDTHHmmss | 2020-01-17T18:57:21 2020-02-02T18:56:01
        chirps-v2.0.#.tif | 1981.01!1981.02 | yyyy.MM | 1981-01-01 1981-02-01
        chirps-v2.0.#.tif | 1981.01.01!1981.01.02!1981.01.03 | yyyy.MM.dd | 1981-01-01 1981-01-02 1981-01-03
        chirps-v2.0.1981.#.tif | 01.1!01.2!01.3!02.1 | yyyy.MM.{dekad} | 1981-01-01 1981-01-11 1981-01-21 1981-02-01
        chirps-v3.0.1981.#.tif | 01.1!01.2!01.3!01.4!01.5!01.6!02.1 | yyyy.MM.{pentad} | 1981-01-01 1981-01-06 1981-01-11 1981-01-16 1981-01-21 1981-01-26 1981-02-01
        era5_t2m_#.tif | 2020011700!2020011712 | yyyyMMddHH | 2020-01-17T00:00 2020-01-17T12:00
        #_temperature_2m | 202001!202002 | yyyyMM | 2020-01-01 2020-02-01
        geo#.n07-VI3g.tif | 81jul15a!81jul15b!03jan15a | yyMMM15{half} | 1981-07-01 1981-07-16 2003-01-01
        PKU_GIMMS_NDVI_V1.2_#.tif | 19820101!19820102!19820201 | yyyyMM{half} | 1982-01-01 1982-01-16 1982-02-01
        TerraClimate_ppt_#.tif | 1958!1959 | yyyy | 1958-01-01 1959-01-01
        PRISM_ppt_#_bil.tif | stable_4kmM3_189501!provisional_4kmM3_202412 | yyyyMM | 1895-01-01 2024-12-01
        3B-HHR.MS.MRG.3IMERG.#.V07B.tif | 20200117-S000000-E002959.0000!20200117-S200000-E202959.1200 | yyyyMMdd-SHHmmss | 2020-01-17T00:00 2020-01-17T20:00
        evi_#.tif | 2020-0000000000-0000023296!2021-0000020480-0000000000 | yyyy | 2020-01-01 2021-01-01
        rain_#.tif | Jan2020!September2020 | MMMyyyy | 2020-01-01 2020-09-01
        rain_#.tif | 2020_march!2020_MAY | yyyy_MMM | 2020-03-01 2020-05-01
        rain_#.tif | 17-Jan-2020!3-Feb-2020 | dd-MMM-yyyy | 2020-01-17 2020-02-03
        # | January 17, 2020!May 3, 2020 | MMM dd yyyy | 2020-01-17 2020-05-03
        rain_#.tif | 03-04-2020!17-04-2020 | dd-MM-yyyy | 2020-04-03 2020-04-17
        rain_#.tif | 03-04-2020!04-17-2020 | MM-dd-yyyy | 2020-03-04 2020-04-17
        rain_#.tif | 01012020!01012021 | ddMMyyyy | 2020-01-01 2021-01-01
        rain_#.tif | 01_2020!11_2020 | MM_yyyy | 2020-01-01 2020-11-01
        rain_#.tif | 2020Q1!2020Q4 | yyyyQ{quarter} | 2020-01-01 2020-10-01
        lai_#.tif | 2020_001!2020_361 | yyyy_DDD | 2020-01-01 2020-12-26
        #.tif | 2019/ndvi_20191231!2020/ndvi_20200117 | yyyyMMdd | 2019-12-31 2020-01-17
        #.tif | 2019/12!2020/01 | yyyy/MM | 2019-12-01 2020-01-01
        """)
    void oneRuleDatesThemAll(String template, String parts, String rule, String expected) {
        NameDates dates = NameDates.of(names(template, parts));
        assertThat(times(dates)).isEqualTo(expected.replace("T00:00", ""));
        assertThat(dates.rule()).isEqualTo(rule);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        rain_#.tif | 03-04-2020!05-04-2020 | timePattern | dd-MM-yyyy or MM-dd-yyyy
        rain_#.tif | 17-04-2020!04-17-2020 | layer | has the month first
        rain_#.tif | 2020_01!2020_02!2020 | timePattern | 'rain_2020.tif' holds no valid time
        rain_#.tif | 2021-02-27!2021-02-28!2021-02-30 | timePattern | 'rain_2021-02-30.tif' holds no valid time
        ndvi_#.tif | 2020_11!2020_12!2020_13 | timePattern | 'ndvi_2020_13.tif' holds no valid time
        rain_#.tif | 2020_1!2020_2!2020_3!2020_4 | timePattern | a quarter
        snow_#.tif | 2001-02!2002-03 | timePattern | the next year
        rfe_2020.#.tif | 01.1!01.2!01.3!02.1 | timePattern | yyyy.MM.{dekad}
        #.tif | c20230105_20010117!c20230106_20020117 | timePattern | two times
        #.tif | tile2001_20200117!tile2002_20200202 | timePattern | two times
        band_# | 1!2 | times | holds no time
        """)
    void whatIsAmbiguousOrUndatedIsRefused(String template, String parts, String input, String cause) {
        assertThatThrownBy(() -> NameDates.of(names(template, parts)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(input + ":")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dd-MM-yyyy | rain_03-04-2020.tif | 2020-04-03
        MM-dd-yyyy | rain_03-04-2020.tif | 2020-03-04
        %d-%m-%Y | rain_3-4-2020.tif | 2020-04-03
        ndvi_yyDDD | ndvi_99032.tif | 1999-02-01
        doyyyyyDDD | x_doy2020017.tif | 2020-01-17
        summer_biomass_yyyy | summer_biomass_0850.tif | 0850-01-01
        c*_yyyyMMdd | c20230105_20010117.tif | 2001-01-17
        yyyy.MM.{dekad} | rfe_2020.02.3.tif | 2020-02-21
        yyyy_{quarter} | a_2020_3.tif | 2020-07-01
        MMM*yyyy | feb_ndvi_2020.tif | 2020-02-01
        yyyyMMdd??HHmm | 20200117xx0630.tif | 2020-01-17T06:30
        'added'_yyyy | added_2020.tif | 2020-01-01
        """, quoteCharacter = '"')
    void aPatternSettlesIt(String pattern, String name, String expected) {
        assertThat(times(NameDates.of(List.of(name), pattern))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "MM-dd, has no year",
        "yyyy-dd, no month",
        "yyyy_yyyy, twice",
        "yyyyMMdd, does not match",
        "yyyy-dd-MM, not on the calendar"
    })
    void aBadPatternIsRefused(String pattern, String cause) {
        assertThatThrownBy(() -> NameDates.of(List.of("a_2020-01-17.tif"), pattern))
                .hasMessageContainingAll("timePattern", cause);
    }
}
