package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.analysis.RunPlanner;
import org.ldnet.engine.data.MemoryTable;

class RunPlannerTest extends FlowTest {
    private Step planner() throws Exception {
        return flow.add(Flow.PLANNER)
                .set("vary", "power=10..60; valve=0..1; cooling=0.8..2@1")
                .set("rate", "power=4")
                .set("hold", "valve")
                .set("fix", "ambient=21")
                .set("runs", 6)
                .set("duration", "20")
                .set("step", "1");
    }

    @Test
    void plansWithoutAModelWhatTheEngineDoes() throws Exception {
        Step planner = planner();
        assertThat(planner.variables()).containsKeys("runs", "pair-coverage", "summary");
        planner.execute();

        assertThat(planner.names(0))
                .containsExactlyInAnyOrder("sample", "time", "power", "valve", "cooling", "ambient");
        assertThat(planner.texts(0, "sample").stream().distinct()).hasSize(6);
        assertThat(planner.numbers(0, "ambient")).containsOnly(21);
        assertThat(Arrays.stream(planner.numbers(0, "cooling")).distinct()).hasSize(6);
        assertThat(planner.variable("runs")).isEqualTo(6);
        MemoryTable expected = new RunPlanner(
                        List.of("power=10..60", "valve=0..1", "cooling=0.8..2@1"),
                        6,
                        "20",
                        "1",
                        null,
                        List.of("power=4"),
                        List.of("valve"),
                        List.of("ambient=21"),
                        RunPlanner.DEFAULT_SEED)
                .run(null, null)
                .tables()
                .get(0);
        for (String input : List.of("power", "valve", "cooling")) {
            double[] values = planner.numbers(0, input);
            int column = expected.schema().find(input);
            assertThat(values)
                    .containsExactly(IntStream.range(0, values.length)
                            .mapToDouble(row -> expected.number(row, column))
                            .toArray());
        }
        ViewTest.check("planner", planner, 1);
    }

    @Test
    void writesAFilePerRunAndReplacesNone() throws Exception {
        planner().file("RELATIVE", Flow.DATA_AREA, "runs").execute();
        List<Path> files;
        try (Stream<Path> all = Files.list(flow.folder.resolve("data/runs"))) {
            files = all.sorted().toList();
        }
        assertThat(files).hasSize(6);
        assertThat(Files.readAllLines(files.get(0)).get(0)).startsWith("time,").contains("power");

        Files.writeString(files.get(0), "mine");
        assertThat(planner().file("RELATIVE", Flow.DATA_AREA, "runs").attempt().message())
                .contains("new or empty folder");
        assertThat(files.get(0)).hasContent("mine");
    }

    @Test
    void aCancelledPlanWritesNothing() throws Exception {
        planner()
                .set("runs", RunPlanner.MOST_RUNS)
                .set("step", "0.1")
                .file("RELATIVE", Flow.DATA_AREA, "runs")
                .cancelOnce(text -> text.contains("Planning"));
        assertThat(flow.folder.resolve("data/runs")).doesNotExist();
    }

    @Test
    void refusesOnConfiguring() throws Exception {
        assertThat(flow.addNew(Flow.PLANNER).refusal()).contains("input").doesNotContain("--");
        assertThat(planner().set("vary", "power=60..10; valve=0..1").refusal()).contains("is empty");
        assertThat(planner().set("rate", "speed=4").refusal()).contains("speed");
        assertThat(planner().set("rate", "power=fast").refusal()).contains("fast");
        assertThat(planner().set("runs", 0).refusal()).contains("runs");
        assertThat(flow.add(Flow.PLANNER)
                        .in(0, flow.quickLearner(flow.source(Rows.rod())), 0)
                        .set("vary", "speed")
                        .refusal())
                .contains("'speed'", "power");
    }

    @Test
    void theExamplesNextRunsGoToThePredictorAsTheyAre() throws Exception {
        try (Flow example = Flow.load(Examples.unpack(AnalysisExamples.PLAN))) {
            example.executeAll();
            Step next = example.find(Flow.PLANNER);
            assertThat(next.texts(0, "run").stream().distinct())
                    .hasSize(4)
                    .doesNotContainAnyElementsOf(example.find(Flow.CSV_READER).texts(0, "run"));
            assertThat(Arrays.stream(next.numbers(0, "power"))).allMatch(power -> power >= 10 && power <= 60);
            assertThat(next.variable("disagreement")).isGreaterThan(1);
            ViewTest.check("planner-next", next, 1);

            Step predictor = example.addNew(Flow.PREDICTOR)
                    .in(0, example.find(Flow.LEARNER), 0)
                    .in(2, next, 0)
                    .execute();
            assertThat(predictor.numbers(0, "Prediction (temperature)"))
                    .isNotEmpty()
                    .doesNotContain(Double.NaN);
        }
    }

    @Test
    void theFourListsFillOneFormAndKeepTheirMeaning() throws Exception {
        Step planner = planner().set("rate", "power=4/1h; valve=1/30min");
        Dialog dialog = new Dialog(planner);
        JsonNode rows = dialog.values().get("vary");
        assertThat(rows.findValuesAsText("typed")).containsExactly("power", "valve", "cooling", "ambient");
        assertThat(rows.findValuesAsText("motion")).startsWith("smooth", "steps", "constant");
        assertThat(rows.at("/0/per").asText()).isEqualTo("h");
        dialog.apply();
        assertThat(planner.stored("vary")).isEqualTo("power=10..60; valve=0..1; cooling=0.8..2@1");
        assertThat(planner.stored("rate")).isEqualTo("power=4/1h; valve=1/30min");
        assertThat(planner.stored("hold")).isEqualTo("valve");
        assertThat(planner.stored("fix")).isEqualTo("ambient=21");
        assertThat(new Dialog(planner()).render("dialog-planner", 2100, false))
                .contains("Moves in steps", "Stays constant", "One value")
                .doesNotContain("MISSING");
    }

    @Test
    void anInputIsTypedWithoutAModelAndChosenWithOne() throws Exception {
        Step alone = flow.addNew(Flow.PLANNER);
        try (User user = new User(500, 1200, new Dialog(alone).site(false))) {
            try {
                user.click("", "button", "Add input");
                user.click("Name", "input", "").type("power");
                user.click("", "button", "OK").find("", "button", "Applied");
            } finally {
                user.screenshot("dialog-planner-typed");
            }
        }
        assertThat(alone.stored("vary")).isEqualTo("power=0..1");

        Step data = flow.add(Flow.EXAMPLE_DATA);
        Step led = flow.addNew(Flow.PLANNER)
                .in(0, flow.add(Flow.LEARNER).in(0, data, 0).in(1, data, 1), 0);
        try (User user = new User(500, 1200, new Dialog(led).site(false))) {
            try {
                user.click("", "button", "Add input");
                user.click("Input 1", "[role=button]", "amplitude").click("Input 1", "[role=option]", "phase");
                user.click("Within a run", "[role=button]", "")
                        .click("Within a run", "[role=option]", "Stays constant");
                user.click("", "button", "OK").find("", "button", "Applied");
            } finally {
                user.screenshot("dialog-planner-chosen");
            }
        }
        assertThat(led.stored("vary")).isEqualTo("phase@1");
    }
}
