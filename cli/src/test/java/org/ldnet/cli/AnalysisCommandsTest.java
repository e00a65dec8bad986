package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;

/** The questions for a model that has learned y = u (1 - exp(-t)). */
class AnalysisCommandsTest {
    @TempDir
    static Path folder;

    private static Path model;
    /** A run with u = 1.4, in a table without that column. */
    private static Path readings;

    @BeforeAll
    static void train() throws IOException {
        List<String> training = new ArrayList<>(List.of("run,t,u,y"));
        List<String> read = new ArrayList<>(List.of("run,t,y"));
        for (int i = 0; i <= 12; i++) {
            double rise = 1 - Math.exp(-i / 4.0);
            for (int run = 0; run < 11; run++) {
                training.add("r" + run + "," + i / 4.0 + "," + run / 5.0 + "," + run / 5.0 * rise);
            }
            if (i > 0) {
                read.add("new," + i / 4.0 + "," + 1.4 * rise);
            }
        }
        model = folder.resolve("model.ldnet");
        readings = Files.write(folder.resolve("readings.csv"), read);
        Outcome.of(
                        "train --sample run --time t --input u --output y --latent 1 --dynamics 3 --reconstruction 3",
                        "--members 1 --alpha 1e-9 --iterations 60 --threads 1 -q --data",
                        Files.write(folder.resolve("training.csv"), training),
                        "--model",
                        model)
                .succeeds();
    }

    private static Outcome ask(String command, Object... flags) {
        return Outcome.of(command, "--model", model, "--data", readings, Outcome.arguments(flags));
    }

    private static double cell(Outcome outcome, int row, int column) {
        return Double.parseDouble(
                outcome.succeeds().out().lines().toList().get(row).split(",")[column]);
    }

    @Test
    void theModelFileKeepsTheNoiseLevelsOfTraining() throws IOException {
        assertThat(ModelFile.read(model).diagnostics().errors())
                .singleElement()
                .satisfies(errors -> assertThat(Math.sqrt(errors.white() + errors.persistent()))
                        .isCloseTo(
                                ModelFile.read(model)
                                        .verdict()
                                        .orElseThrow()
                                        .overall()
                                        .heldOut(),
                                withinPercentage(1)));
    }

    @Test
    void calibratesAnInputThatNoTableHas() {
        Path view = folder.resolve("view.html");
        Outcome outcome = ask("calibrate", "--unknown u --out - --view", view);

        assertThat(outcome.out()).startsWith("run,Input,Estimate,Lower,Upper");
        assertThat(cell(outcome, 1, 2)).isCloseTo(1.4, withinPercentage(1));
        assertThat(view).content().contains("Calibration");
        ask("calibrate", "--unknown v --out -").isRefused("no input 'v'");
    }

    @Test
    void aPageHasTheUnitsAndTheWarningsOfReadingTheFiles() throws IOException {
        Path view = folder.resolve("warned.html");
        Path export = Files.write(
                folder.resolve("export.csv"),
                List.of("run,tag,t,value", "new,y,1,0.88", "new,y,2,Sensor Fault", "new,y,3,1.33", "new,y,2.5,1.29"));
        String calibrate = "calibrate --unknown u=0..1 --units u=kW --tag tag --out - --model";

        Outcome.of(calibrate, model, "--data", export, "--view", view).succeeds();

        assertThat(view).content().contains("1 word in place of a value", "end of its range", "1 kW");
        ask("calibrate", "--unknown u --units w=kW --out -").isRefused("The units name 'w'");
    }

    @Test
    void optimises() {
        Outcome outcome = ask("optimize", "--vary u=0..2 --maximize u --subject-to max(y)<=1 --out -");

        assertThat(cell(outcome, 1, 1)).isCloseTo(1 / (1 - Math.exp(-3)), withinPercentage(1));
        assertThat(cell(outcome, 1, 1)).isLessThan(1 / (1 - Math.exp(-3)));
        assertThat(cell(ask("optimize", "--vary u --maximize u --subject-to max(y)<=1 --margin 0.5 --out -"), 1, 1))
                .isCloseTo(0.5 / (1 - Math.exp(-3)), withinPercentage(1));
        ask("optimize", "--vary u --out -").isRefused("--minimize or --maximize");
    }

    @Test
    void givesTheSpreadAndTheChance() {
        Outcome outcome = ask(
                "sensitivity",
                "--vary u=0..2 --of last(y) --limit 1.4 --spread-out - --out",
                folder.resolve("indices.csv"));

        assertThat(cell(outcome, 1, 7)).isCloseTo(1 - 0.7 / (1 - Math.exp(-3)), withinPercentage(3));
        assertThat(folder.resolve("indices.csv")).content().startsWith("Input,First order,Total");
    }

    @Test
    void readingsCorrectAWrongInputAlsoFromACarriedState() throws IOException {
        Path inputs = Files.write(folder.resolve("inputs.csv"), List.of("t,u", "0,1", "9,1"));
        Path later = Files.write(folder.resolve("later.csv"), List.of("run,t", "new,3.1"));
        Path state = folder.resolve("state.csv");

        ask("predict", "--inputs", inputs, "--readings", readings, "--out - --state-out", state)
                .succeeds();
        Outcome next =
                Outcome.of("predict --model", model, "--data", later, "--inputs", inputs, "--out - --state-in", state);
        JsonObject backtest = JsonParser.parseString(
                        ask("backtest", "--inputs", inputs, "--every 0.5 --horizon 0.5 --from 1 --json")
                                .succeeds()
                                .out())
                .getAsJsonObject();

        assertThat(cell(next, 1, 2)).isCloseTo(1.4 * (1 - Math.exp(-3.1)), withinPercentage(2));
        assertThat(backtest.get("rmse").getAsDouble())
                .isLessThan(backtest.get("model_rmse").getAsDouble() / 4);
        assertThat(backtest.getAsJsonArray("leads")).hasSize(2);
    }
}
