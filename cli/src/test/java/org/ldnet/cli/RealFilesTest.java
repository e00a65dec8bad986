package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as loggers, simulation tools and spreadsheets write them train the model of the same data as a plain table. */
class RealFilesTest {
    @TempDir
    Path folder;

    private static Outcome train(Faults faults, String flags) {
        return faults.run("train --model @m.ldnet " + Outcome.QUICK + " " + flags);
    }

    /** The last column of the predictions, by time, so that a repeated row counts once. */
    private static List<String> predictions(Faults faults, String files) {
        return faults.run("predict --model @m.ldnet --out - " + files)
                .succeeds()
                .out()
                .lines()
                .skip(1)
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .toList();
    }

    @ParameterizedTest(name = "{0} {2}")
    @CsvSource(delimiter = '|', textBlock = """
            hobo-year-first-dots      | --data @pond.csv      | --time Date~Time,~GMT+01:00 --output Temp | --time time --output temp | order ymd
            hobo-comma-in-name        | --data @pond.csv      | --time Date~Time,~GMT+01:00 --output Temp,~°C~(LGR~S/N:~111,~SEN~S/N:~111) | --time time --output temp |
            hobo-comma-in-name        | --data @pond.csv      | --time Date~Time\\,~GMT+01:00 --output Temp\\,~°C~(LGR~S/N:~111,~SEN~S/N:~111) | --time time --output temp |
            date-and-time-columns     | --data @pond.csv      | --time Date,Time --output Temp | --time time --output temp |
            energyplus-no-year        | --data @eplusout.csv  | --time Date/Time --output HALL:Air~[C](Hourly) | --time time --output air | no year
            energyplus-no-year        | --data @eplusout.csv --date-format MM/dd~~HH:mm:ss --year 2001 | --time Date/Time --output HALL:Air~[C](Hourly) | --time time --output air |
            local-clock-repeated-hour | --data @local.csv --time-zone Europe/Amsterdam | --time stamp --input u --output y | --time stamp --input u --output y |
            xlsx-workbook             | --data @rig.xlsx      | --time t --input drive --output temp | --time t --input drive --output temp |
            """)
    void givesTheCleanResult(String fault, String files, String roles, String cleanRoles, String warning)
            throws IOException {
        Faults faults = Faults.copy(fault, folder);
        String cleanWarnings =
                train(faults, "--data @clean.csv " + cleanRoles).succeeds().err();
        List<String> expected = predictions(faults, "--data @clean.csv");
        assertThat(expected).doesNotHaveDuplicates().hasSizeGreaterThan(9);
        String warnings = train(faults, files + " " + roles).succeeds().err();
        assertThat(predictions(faults, files)).isEqualTo(expected);
        if (warning == null) {
            assertThat(warnings).isEqualTo(cleanWarnings);
        } else {
            assertThat(warnings).contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            event-rows-same-time | --data @tank_res.csv | --time time --input valve.open --output tank.T --hold valve.open
            one-file-per-input   | --data @level.csv --inputs @rain.csv @evap.csv | --time date --input rain,evap --output level
            """)
    void otherRowsTrainTheCleanModel(String fault, String files, String roles) throws IOException {
        Faults faults = Faults.copy(fault, folder);
        train(faults, "--data @clean.csv " + roles).succeeds();
        List<String> expected = predictions(faults, "--data @clean.csv");
        assertThat(train(faults, files + " " + roles).succeeds().err()).doesNotContain("Filled", "another row");
        assertThat(predictions(faults, "--data @clean.csv")).isEqualTo(expected);
    }

    @Test
    void halfOfATimeInTwoColumnsNamesTheOtherHalf() throws IOException {
        Faults faults = Faults.copy("date-and-time-columns", folder);
        train(faults, "--data @pond.csv --time Time --output Temp").isRefused("time of day", "--time Date,Time");
        assertThat(train(faults, "--data @pond.csv --time Date --output Temp").err())
                .contains("--time 'Date,Time'");
    }

    @Test
    void namesWithCommasAreQuotedAndScored() throws IOException {
        Faults faults = Faults.copy("hobo-comma-in-name", folder);
        train(faults, "--data @pond.csv --time Date~Time,~GMT+01:00 --output Temp")
                .isRefused("'#', 'Date Time, GMT+01:00', 'Temp, °C");
        Files.writeString(folder.resolve("two.csv"), "\"t, s\";\"T, C\";\"T, F\";\"T, guess\"\n0;1;2;4\n1;2;3;5\n");
        train(faults, "--data @two.csv --time t,~s --output T,~C,T,~F").succeeds();
        assertThat(faults.run("score --data @two.csv --time t\\,~s --output T,~C --prediction T,~guess --json")
                        .succeeds()
                        .out())
                .containsPattern("\"rmse\": ?3.0");
    }

    @Test
    void anUnnamedFirstColumnCanBeTheTime() throws IOException {
        Faults faults = Faults.copy("unnamed-first-column", folder);
        train(faults, "--data @level.csv --time time --output level")
                .isRefused("Unnamed (the column without a name), level");
        train(faults, "--data @level.csv --time Unnamed --output level").succeeds();
        assertThat(faults.run("predict --model @m.ldnet --data @level.csv --out -")
                        .succeeds()
                        .out())
                .hasLineCount(7)
                .startsWith("Unnamed,level,Prediction (level)\n2021-03-01,11.24,");
    }

    @Test
    void smallThings() throws IOException {
        Faults faults = Faults.copy("small-things", folder);
        assertThat(faults.run("score --data @upper.csv --sample run --time time")
                        .succeeds()
                        .out())
                .contains("PRESSURE");
        train(faults, "--data @steady-no-time.csv --sample run --space x --input u --output z")
                .succeeds();
        faults.run("predict --model @base.ldnet --inputs @qin.csv --grid-points 10000001 --out -")
                .isRefused("10,000,000 points");
        Outcome partly = faults.run("predict --model @base.ldnet --data @all-missing-incl-input.csv --out -")
                .succeeds();
        assertThat(partly.err()).contains("No prediction for 1 sample", "'u' in sample 'r3'");
        assertThat(partly.out().lines().skip(1))
                .anyMatch(line -> line.startsWith("r3"))
                .allMatch(line -> line.startsWith("r3") == line.endsWith(","));
    }
}
