package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steady runs of a rod with T = P x (2 - x) / k, where the conductivity k is an input or belongs to the point. */
class SteadyCommandsTest {
    private static final String ROLES = "--sample run --space x --output T";
    private static final String SMALL = "--reconstruction 6 --linear-path no --threads 1 -q";

    @TempDir
    static Path folder;

    private static Faults files;

    private static double temperature(double power, double k, double x) {
        return power * x * (2 - x) / k;
    }

    private static void write(String name, String... lines) throws IOException {
        Files.write(folder.resolve(name), List.of(lines));
    }

    @BeforeAll
    static void train() throws IOException {
        files = new Faults(folder);
        List<String> even = new ArrayList<>(List.of("run,x,P,k,T"));
        List<String> mixed = new ArrayList<>(even);
        for (int run = 0; run < 16; run++) {
            int power = 1 + run % 4;
            double k = 1 + run / 4 * 0.25;
            for (int i = 0; i <= 8; i++) {
                double x = i / 8.0;
                double local = 1 + (i * 3 + run / 4) % 4 * 0.25;
                even.add("r" + run + "," + x + "," + power + "," + k + "," + temperature(power, k, x));
                mixed.add("r" + run + "," + x + "," + power + "," + local + "," + temperature(power, local, x));
            }
        }
        Files.write(folder.resolve("even.csv"), even);
        Files.write(folder.resolve("mixed.csv"), mixed);
        write("query.csv", "run,x,P,k", "a,0.3,2.5,1.1", "a,1,2.5,1.1");
        run("train --data @even.csv --model @even.ldnet --input P,k --members 1 --alpha 1e-9 --iterations 60 " + ROLES
                + " " + SMALL);
        run("train --data @mixed.csv --model @mixed.ldnet --input P --point-input k --intervals --members 4 " + ROLES
                + " " + SMALL);
    }

    private static Outcome run(String command) {
        return files.run(command).succeeds();
    }

    private static double cell(Outcome outcome, int row, int column) {
        return Double.parseDouble(outcome.out().lines().toList().get(row).split(",")[column]);
    }

    @Test
    void predictsATableOrAGridWithoutATime() throws IOException {
        write("inputs.csv", "run,P,k", "a,2.5,1.1", "b,3,1.5");
        Outcome table = run("predict --model @even.ldnet --data @query.csv --out -");
        Outcome grid = run("predict --model @even.ldnet --inputs @inputs.csv --grid-points 3 --out -");

        assertThat(cell(table, 1, 4)).isCloseTo(temperature(2.5, 1.1, 0.3), withinPercentage(2));
        assertThat(grid.out().lines()).hasSize(7).first().isEqualTo("run,x,Prediction (T)");
        assertThat(cell(grid, 6, 2)).isCloseTo(2, withinPercentage(2));
        assertThat(run("predict --model @even.ldnet --inputs @inputs.csv --grid-points 2 --out-shape wide --out -")
                        .out())
                .startsWith("run,Prediction (T_0),Prediction (T_1)");
        assertThat(cell(run("predict --model @even.ldnet --data @query.csv --gradients --out -"), 1, 5))
                .isCloseTo(2.5 * 1.4 / 1.1, withinPercentage(5));
    }

    @Test
    void theDefaultsFindThatTheFieldIsLinearInItsInput() {
        assertThat(run(
                        "train --data @even.csv --only-samples r0,r1,r2,r3 --input P --members 2 --iterations 10 --threads 1"
                                + " --model @m.ldnet --report @report.html --latent 3 " + ROLES))
                .satisfies(
                        outcome -> assertThat(outcome.out()).contains("steady, a linear path", "Verdict: good"),
                        outcome -> assertThat(outcome.err()).contains("(latent) is ignored"));
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void answersTheQuestions() throws IOException {
        write("read.csv", "run,x,k,T", "a,0.5,1.25,1.5", "a,0.75,1.25,1.875", "a,1,1.25,2");
        for (String model : List.of("even", "mixed")) {
            String ask = " --model @" + model + ".ldnet --view @view.html --out - --data ";
            assertThat(cell(run("calibrate --unknown P" + ask + "@read.csv"), 1, 2))
                    .isCloseTo(2.5, withinPercentage(3));
            String optimize = "optimize --vary P --maximize P --subject-to max(T)<=2" + ask + "@query.csv";
            assertThat(cell(run(optimize + " --margin 0"), 1, 1)).isCloseTo(2.2, withinPercentage(3));
            assertThat(cell(run(optimize), 1, 1)).isBetween(2.0, 2.2);
            assertThat(cell(run("sensitivity --vary P --of max(T) --map-out @map.csv" + ask + "@query.csv"), 1, 2))
                    .isCloseTo(1, within(0.01));
            assertThat(folder.resolve("map.csv"))
                    .content()
                    .startsWith(model.equals("even") ? "run,x,Mean" : "run,x,k,Mean");
        }
    }

    @Test
    void whatNeedsATimeIsRefused() {
        for (String flags : List.of("--readings @even.csv", "--state-out @s.csv", "--latent-out @l.csv", "--dt 2")) {
            files.run("predict --model @even.ldnet --data @query.csv --out - " + flags)
                    .isRefused("steady");
        }
        files.run("backtest --model @even.ldnet --data @even.csv --every 1 --horizon 1")
                .isRefused("steady");
        files.run("train --data @even.csv --model @m.ldnet --input P --method ae-ode " + ROLES)
                .isRefused("steady");
        files.run("train --data @even.csv --model @m.ldnet --input P --window 5 " + ROLES)
                .isRefused("Steady");
    }

    @Test
    void aForgottenTimeIsNotAveragedOver() throws IOException {
        write("timed.csv", "run,t,x,P,T", "a,0,0,1,0", "a,1,0,1,5", "b,0,0,2,0", "b,1,0,2,9");
        files.run("train --data @timed.csv --model @m.ldnet --input P " + ROLES).isRefused("column 't' changes");
        files.run("train --data @mixed.csv --model @m.ldnet --input P,k " + ROLES)
                .isRefused("'k' has two values", "point input");
    }

    @Test
    void pointInputsAreReadForEachRowAndMarkedWhenOutOfRange() throws IOException {
        write("points.csv", "run,x,P,k", "a,1,2,1.1", "a,1,2,1.6", "a,1,2,9", "a,1,2,");
        Outcome outcome = run("predict --model @mixed.ldnet --data @points.csv --level 0.9 --mark-outside --out -");

        assertThat(cell(outcome, 1, 4)).isCloseTo(2 / 1.1, withinPercentage(3));
        assertThat(cell(outcome, 2, 4))
                .isCloseTo(2 / 1.6, withinPercentage(3))
                .isStrictlyBetween(cell(outcome, 2, 5), cell(outcome, 2, 6));
        assertThat(outcome.out().lines().map(line -> line.contains("point inputs")))
                .containsExactly(false, false, false, true, false);
        assertThat(outcome.err()).contains("outside its training range in 1 row (first: 'k'", "or a point input");
    }

    @Test
    void whatLacksThePointInputsIsRefused() throws IOException {
        write("bare.csv", "run,x,P", "a,0.5,2");
        files.run("predict --model @mixed.ldnet --data @bare.csv --out -").isRefused("no column 'k' (point input)");
        files.run("predict --model @mixed.ldnet --inputs @bare.csv --out -").isRefused("needs k at each point");
        files.run("predict --model @mixed.ldnet --data @query.csv --gradients --out -")
                .isRefused("point inputs (k)");
        files.run("export --model @mixed.ldnet --points @bare.csv --out @m.fmu").isRefused("no column 'k'");
    }

    @Test
    void pointInputsAlsoServeOverTimeAndWithReadings() throws IOException {
        List<String> rows = new ArrayList<>(List.of("run,t,x,P,k,T"));
        for (int row = 0; row < 4 * 6 * 4; row++) {
            int power = 1 + row / 24;
            int time = row / 4 % 6;
            int k = 1 + (row + power) % 2;
            rows.add("r%s,%s,%s,%s,%s,%s".formatted(power, time, row % 4, power, k, power * (1 - Math.exp(-time)) / k));
        }
        Files.write(folder.resolve("warming.csv"), rows);
        run("train --data @warming.csv --model @m.ldnet --time t --input P --point-input k --latent 1 --dynamics 3"
                + " --members 1 --alpha 1e-8 --iterations 40 " + ROLES + " " + SMALL);
        for (String readings : List.of("", " --readings @warming.csv")) {
            Outcome outcome = run("predict --model @m.ldnet --data @warming.csv --out -" + readings);
            for (int row : List.of(95, 96)) {
                assertThat(cell(outcome, row, 6)).isCloseTo(cell(outcome, row, 5), withinPercentage(5));
            }
        }
    }

    @Test
    void aSolversRunsGiveTheirLastTimeAndGoBackOnTheMesh() throws IOException {
        Path written = Path.of(
                System.getProperty("ldnet.root", ".."), "engine/src/test/resources/org/ldnet/engine/io/simulation");
        Path runs = Files.createDirectories(folder.resolve("runs"));
        Files.copy(written.resolve("calculix/text.frd"), runs.resolve("a.frd"));
        Outcome training = run(
                "train --data @runs --sample run --space x,y,z --output T --model @frd.ldnet --members 1 --iterations 2 "
                        + SMALL);
        run("predict --model @frd.ldnet --data @runs --out @frd.pvd");

        assertThat(training.err())
                .contains("only the last time of each is read")
                .doesNotContain("another row");
        assertThat(folder.resolve("frd.pvd")).content().containsOnlyOnce("<DataSet");
    }

    @Test
    void numberedFilesAreRunsNotTimes() throws IOException {
        Path shapes = Files.createDirectories(folder.resolve("shapes"));
        for (int shape = 1; shape <= 2; shape++) {
            Files.write(
                    shapes.resolve("shape_" + shape + ".vtk"),
                    List.of(
                            "# vtk DataFile Version 3.0",
                            "rod",
                            "ASCII",
                            "DATASET POLYDATA",
                            "POINTS 2 float",
                            "0 0 0 " + shape + " 0 0",
                            "POINT_DATA 2",
                            "SCALARS T float",
                            "LOOKUP_TABLE default",
                            "0 " + shape,
                            "SCALARS wall float",
                            "LOOKUP_TABLE default",
                            shape + " 0"));
        }
        run("train --data @shapes --point-input wall --model @m.ldnet --members 1 --iterations 2 " + ROLES + " "
                + SMALL);
        run("predict --model @m.ldnet --data @shapes/shape_2.vtk --out @shape.pvd");

        assertThat(run("predict --model @m.ldnet --data @shapes --out -").out())
                .startsWith("run,x,y,z,T,wall,Prediction (T)")
                .contains("shape_1,1,", "shape_2,2,");
    }

    @Test
    void theTunerSearchesOnlyTheDecoder() {
        run(
                "tune --data @even.csv --input P,k --trials 2 --rungs 1 --rung-iterations 2 --members 1 --iterations 2 --threads 1"
                        + " --linear-path no --model @tuned.ldnet -q " + ROLES);
        assertThat(run("predict --model @tuned.ldnet --data @query.csv --out -").out())
                .hasLineCount(3);
        files.run("tune --data @even.csv --input P,k --latent-range 1..3 --model @m.ldnet " + ROLES)
                .isRefused("steady");
    }
}
