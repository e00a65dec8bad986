package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The measured data as it was published. It is not part of the project; without it these tests are skipped. */
class MeasuredTablesTest {
    private static final Path DATA = Path.of(System.getProperty("ldnet.root", ".."), "..", "shared", "data");

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheData() {
        assumeTrue(Files.isDirectory(DATA), "the measured data is not at " + DATA);
    }

    @Test
    void theWideHeliumFilesGiveTheLongTablesModel() {
        Path helium = DATA.resolve("helium");
        List<String> common = Outcome.arguments(
                "--sample run --time time_s --space height_m --output helium_pct --input flow_l_min,source_height_m,source_y_m,vent_area_cm2,two_vents --inputs",
                helium.resolve("inputs.csv"),
                "--dt 2000",
                Outcome.QUICK);
        Outcome.of("train --data", helium.resolve("train.csv"), common, "--model", folder.resolve("long"))
                .succeeds();
        Outcome.of(
                        "train --data",
                        helium.resolve("raw"),
                        "--locations",
                        helium.resolve("locations.csv"),
                        common,
                        "--model",
                        folder.resolve("wide"),
                        "--rename Time=time_s --except-samples 14400_LR_ULV,14400_UC_SSV,3600_LC_SLV,3600_UC_ULV")
                .succeeds();
        assertThat(folder.resolve("wide")).hasSameBinaryContentAs(folder.resolve("long"));
    }

    @Test
    void everyLaterRowOfFallingCreekGetsAPrediction() {
        Path observed = DATA.resolve("falling-creek/raw/FCR_2013_2018_Observed_with_GLM_output.csv");
        List<String> common = Outcome.arguments(
                "--data",
                observed,
                "--inputs",
                observed.resolveSibling("FCR_2013_2018_Drivers.csv"),
                "--model",
                folder.resolve("model"));
        Outcome.of(
                        "train",
                        common,
                        "--time time --space depth --input AirTemp,ShortWave --output temp_observed --until 2017-01-01 --window year --warm-up 30d",
                        Outcome.QUICK)
                .succeeds();
        Outcome.of("predict", common, "--out", folder.resolve("out.csv")).succeeds();
        List<String> score = Outcome.arguments(
                "score --json --time time --from 2017-01-01 --output temp_observed --data", folder.resolve("out.csv"));
        JsonObject lakeModel = JsonParser.parseString(
                        Outcome.of(score, "--prediction temp_glm").succeeds().out())
                .getAsJsonObject();
        assertThat(lakeModel.get("rmse").getAsDouble()).isCloseTo(1.94, within(0.005));
        assertThat(Outcome.of(score).succeeds().out()).contains("\"count\":" + lakeModel.get("count") + ",");
    }
}
