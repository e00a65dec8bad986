package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.node.workflow.FlowVariable;

/** The forms of the Calibrator, the Optimizer and the Sensitivity, and what the analysis nodes hand on. */
class QuestionFormsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static Flow flow;
    private static Step learner;
    private static Step readings;
    private static Step blank;

    private static double temperature(double power, double cooling, double time, double x) {
        return 20 + (power - 10 * cooling) * (1 - Math.exp(-time / 3)) * (1 - x / 2);
    }

    /** Eight runs, numbered by integers. */
    private static Rows runs(String names) {
        return Rows.of(names, 8 * 7 * 3, r -> {
            int run = (int) r / 21;
            int time = (int) r / 3 % 7;
            double x = r % 3 * 0.5;
            double power = 30.0 + 5 * run;
            double cooling = 1 + 3 * run % 8 / 7.0;
            return new Object[] {run, time, x, power, cooling, temperature(power, cooling, time, x)};
        });
    }

    @BeforeAll
    static void train() throws Exception {
        flow = Flow.create();
        learner = flow.quickLearner(flow.source(runs("run,time,x,power,cooling,T")))
                .set("training/intervals", false)
                .execute();
        readings = flow.source(Rows.of("run,time,x,cooling,T", 2 * 21, r -> {
            int run = (int) r / 21;
            int time = (int) r / 3 % 7;
            double x = r % 3 * 0.5;
            return new Object[] {11 + run, time, x, 1.5, temperature(40 + 10 * run, 1.5, time, x)};
        }));
        blank = flow.csv("run,time,x,cooling,T", 21, r -> "7,%s,%s,1.5,".formatted(r / 3, r % 3 * 0.5));
    }

    @AfterAll
    static void close() throws Exception {
        flow.close();
    }

    private static Step ask(String factory, Step table) throws Exception {
        return flow.addNew(factory).in(0, learner, 0).in(1, table, 0);
    }

    private static void checkIntegers(Step step, int... ports) {
        for (int port : ports) {
            assertThat(((DataTableSpec) step.spec(port)).getColumnSpec("run").getType())
                    .isEqualTo(IntCell.TYPE);
        }
    }

    /** The Predictor's temperatures for some points of the table's samples, with the inputs that a node found. */
    private static double[] predict(Step found, int firstRun, int runs) throws Exception {
        Step query = flow.source(Rows.of("run,time,x", 21L * runs, r ->
                new Object[] {firstRun + (int) r / 21, (int) r / 3 % 7, r % 3 * 0.5}));
        return flow.addNew(Flow.PREDICTOR)
                .in(0, learner, 0)
                .in(1, query, 0)
                .in(2, found, 3)
                .execute()
                .numbers(0, "Prediction (T)");
    }

    /** As wide as KNIME's side panel. */
    private static Browser.Site narrow(Dialog dialog) {
        Browser.Site site = dialog.site(false);
        return (path, body) -> path.equals("theme.css")
                ? (new String(site.get(path, body), UTF_8) + "#dialog { width: 390px; }").getBytes(UTF_8)
                : site.get(path, body);
    }

    @Test
    void aNewCalibratorFindsTheInputThatTheTableLacksAndHandsItToThePredictor() throws Exception {
        Step calibrator = ask(Flow.CALIBRATOR, readings);
        assertThat(calibrator.message()).contains("guessed", "find power.");
        assertThat(calibrator.variables()).containsKeys("estimate-power", "fit-rmse-T", "summary");

        double[] estimates = calibrator.execute().numbers(0, "Estimate");
        assertThat(estimates).containsExactly(new double[] {40, 50}, within(3.0));
        assertThat(calibrator.variable("estimate-power")).isCloseTo((estimates[0] + estimates[1]) / 2, within(1e-9));
        checkIntegers(calibrator, 0, 1, 3);
        assertThat(calibrator.cells(1, "Count")).containsOnly(new LongCell(21));

        double[] predicted = predict(calibrator, 11, 2);
        double[] read = readings.numbers(0, "T");
        double squares = 0;
        for (int row = 0; row < 21; row++) {
            squares += Math.pow(predicted[row] - read[row], 2);
        }
        assertThat(Math.sqrt(squares / 21)).isCloseTo(calibrator.numbers(1, "RMSE")[0], within(1e-6));
    }

    @Test
    void theOptimizerTakesABlankOutputAndThePredictorReachesWhatItPromised() throws Exception {
        Step optimizer = ask(Flow.OPTIMIZER, blank)
                .set("vary", "power=30..65@2")
                .set("direction", "maximize")
                .set("goal", "power")
                .set("subject-to", "max(T) <= 50")
                .set("margin", "0")
                .set("units", "T=degC");
        assertThat(optimizer.variables()).containsKeys("best-power", "goal", "limits-met", "limit-1-reached");

        optimizer.execute();
        checkIntegers(optimizer, 3);
        assertThat(optimizer.variables().get("limits-met").getStringValue()).isEqualTo("yes");
        assertThat(Arrays.stream(predict(optimizer, 7, 1)).max().orElseThrow())
                .isCloseTo(optimizer.variable("limit-1-reached"), within(1e-6))
                .isCloseTo(50, withinPercentage(1));
        assertThat(optimizer.page()).contains("degC");
        assertThat(optimizer.set("units", "speed=m/s").refusal()).contains("speed");
    }

    @Test
    void aLevelForAModelWithoutIntervalsIsRefusedOnConfiguring() throws Exception {
        assertThat(ask(Flow.OPTIMIZER, blank).set("level", "0.9").refusal()).contains("intervals");
    }

    @Test
    void aLimitThatIsNoNumberLoadsAndIsRefused() throws Exception {
        Step sensitivity = ask(Flow.SENSITIVITY, blank).set("limit", "1,5");
        assertThat(sensitivity.refusal()).contains("The limit", "Give a number");
        assertThat(new Dialog(sensitivity).values().at("/vary/0/name").asText()).isEqualTo("power");
    }

    @Test
    void aNewSensitivityNeedsNoSetting() throws Exception {
        Step sensitivity = ask(
                Flow.SENSITIVITY, flow.source(runs("run,time,x,power,cooling,T").first(21)));
        assertThat(sensitivity.variables()).containsKeys("total-power", "total-cooling", "chance-above");
        assertThat(sensitivity.execute().variable("total-power"))
                .isEqualTo(sensitivity.numbers(0, "Total")[0]);
        assertThat(sensitivity.variables().get("most-important").getStringValue())
                .isEqualTo("power");
        checkIntegers(sensitivity, 2);
    }

    @Test
    void theBacktestPublishesItsErrors() throws Exception {
        Step backtest = ask(
                        Flow.BACKTEST,
                        flow.source(runs("run,time,x,power,cooling,T").first(21)))
                .set("every", "2")
                .set("horizon", "2");
        assertThat(backtest.variables()).containsKeys("rmse-T", "forecasts");
        assertThat(backtest.execute().variable("rmse-T")).isEqualTo(backtest.numbers(1, "RMSE")[0]);
    }

    @Test
    void powerAndCoolingArePickedFromAList() throws Exception {
        Step calibrator = ask(Flow.CALIBRATOR, readings);
        try (User user = new User(500, 900, narrow(new Dialog(calibrator)))) {
            try {
                user.click("Range", "[role=button]", "").click("Range", "[role=option]", "Between two values");
                user.find("To", "input[value='65']", "");
                user.click("To", "input", "").type("60");
                user.click("", "button", "Add input").find("Input 2", "[role=button]", "cooling");
                user.click("", "button", "OK").find("", "button", "Applied");
            } finally {
                user.screenshot("dialog-calibrator-filled-in");
            }
        }
        assertThat(calibrator.stored("unknown")).isEqualTo("power=30..60; cooling");
        assertThat(calibrator.execute().texts(0, "Input")).containsExactly("power", "cooling", "power", "cooling");
    }

    @Test
    void aLimitInARegionIsFilledInByMouseAndKeyboard() throws Exception {
        Step optimizer = ask(Flow.OPTIMIZER, blank);
        try (User user = new User(500, 1700, narrow(new Dialog(optimizer)))) {
            try {
                user.click("Output or input", "[role=button]", "").click("Goal", "[role=option]", "power (input)");
                user.click("", "button", "Add region")
                        .click("Name", "input", "")
                        .type("tip");
                user.click("From", ".checkbox", "")
                        .click("From", "input[type=number]", "")
                        .type("0.75");
                user.click("", "button", "Add limit")
                        .click("Value", "input", "")
                        .type("45.5");
                user.click("Limit 1", "[role=button]", "Everywhere").click("Limit 1", "[role=option]", "tip");
                user.click("", "button", "OK").find("", "button", "Applied");
            } finally {
                user.screenshot("dialog-optimizer-filled-in");
            }
        }
        assertThat(optimizer.stored("goal")).isEqualTo("power");
        assertThat(optimizer.stored("region")).isEqualTo("tip=x:0.75..");
        assertThat(optimizer.stored("subject-to")).isEqualTo("max(T in tip) <= 45.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CALIBRATOR  | unknown    | a, b [W];h = 2e-9 .. 80 @ 5 | a, b [W]; h=2.0E-9..80@5         | /unknown/1/knots      | 5
            CALIBRATOR  | unknown    | h=5+-1                      | "h=5+-1"                         | /unknown/0/name       | h=5+-1
            OPTIMIZER   | goal       | LAST( T in K )              | last(T in K)                     | /goal/subject         | output: T in K
            OPTIMIZER   | subject-to | P (W)≥-2; min(T)<3          | P (W) >= -2; min(T) <= 3         | /limits/0/value       | -2.0
            OPTIMIZER   | subject-to | max(T)                      | max(T)                           | /limits/0/relation    | ''
            OPTIMIZER   | region     | a=x:..1,y:2..; b=C:\\b.vtu  | a=x:..1,y:2..; b=C:\\b.vtu       | /regions/1/coordinate | y
            SENSITIVITY | vary       | P=1..2; h=50±8              | P=1..2; h=50+-8                  | /vary/1/deviation     | 8.0
            SENSITIVITY | limit      | -1.5                        | -1.5                             | /limit                | -1.5
            """)
    void typedTextFillsTheFormAndKeepsItsMeaning(
            String node, String key, String typed, String kept, String field, String shown) throws Exception {
        Step step = flow.addNew(
                        switch (node) {
                            case "CALIBRATOR" -> Flow.CALIBRATOR;
                            case "OPTIMIZER" -> Flow.OPTIMIZER;
                            default -> Flow.SENSITIVITY;
                        })
                .set(key, typed);
        Dialog dialog = new Dialog(step);
        JsonNode value = dialog.values().at(field);
        assertThat(value.isNumber() && shown.contains(".") ? String.valueOf(value.asDouble()) : value.asText())
                .isEqualTo(shown);
        dialog.apply();
        assertThat(step.stored(key)).isEqualTo(kept);
    }

    @Test
    void namesThatLookLikeSyntaxAreOnlyNames() throws Exception {
        Step odd = flow.quickLearner(flow.source(runs("run,time,x,Mean(P),flow; in@2,T in (K)")));
        Step optimizer = flow.addNew(Flow.OPTIMIZER).in(0, odd, 0).in(1, blank, 0);
        Dialog dialog = new Dialog(optimizer);
        assertThat(dialog.values().get("vary").findValuesAsText("name")).containsExactly("Mean(P)", "flow; in@2");
        ((ObjectNode) dialog.values().get("goal")).put("subject", "input: Mean(P)");
        dialog.values().set("limits", JSON.readTree("""
                [{"subject": "output: T in (K)", "statistic": "last", "region": "<everywhere>", "relation": ">=", "value": 40},
                 {"subject": "input: flow; in@2", "statistic": "max", "region": "<everywhere>", "relation": ">=", "value": 1.5}]"""));
        dialog.apply();

        assertThat(new Dialog(optimizer).values().findValuesAsText("subject"))
                .containsExactly("input: Mean(P)", "output: T in (K)", "input: flow; in@2");
        assertThat(optimizer.execute().texts(1, "Aim"))
                .containsExactly("minimise Mean(P)", "last(T in (K)) >= 40", "flow; in@2 >= 1.5");
    }

    @Test
    void flowVariablesSetWholeListsAlsoOnceTheDialogIsApplied() throws Exception {
        try (Flow own = Flow.create()) {
            Step data = own.source(runs("run,time,x,power,cooling,T"));
            Step sensitivity = own.addNew(Flow.SENSITIVITY)
                    .in(0, own.quickLearner(data), 0)
                    .in(1, data, 0);
            own.manager.addWorkflowVariables(
                    false, new FlowVariable("inputs", "cooling=1.5+-0.1"), new FlowVariable("of", "min(T)"));
            new Dialog(sensitivity.bind("vary", "inputs").bind("of", "of")).apply();
            assertThat(sensitivity.variables()).containsKey("total-cooling").doesNotContainKey("total-power");
            assertThat(new Dialog(sensitivity)
                            .values()
                            .at("/quantity/statistic")
                            .asText())
                    .isEqualTo("min");

            own.manager.addWorkflowVariables(false, new FlowVariable("inputs", "power"));
            assertThat(sensitivity.variables()).containsKey("total-power").doesNotContainKey("total-cooling");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0cf6f13", "bd81ad4"})
    void aReleasesQuestionsOpenInTheForm(String release) throws Exception {
        try (Flow saved =
                Flow.load(Examples.unpack(Flow.ROOT.resolve("tests/fixtures/release-" + release), "Every_node"))) {
            Step optimizer = saved.steps().stream()
                    .filter(step ->
                            "optimizer".equals(step.node().getNodeAnnotation().getText()))
                    .findFirst()
                    .orElseThrow();
            Dialog dialog = new Dialog(optimizer);
            assertThat(dialog.values().get("vary").findValuesAsText("name")).containsExactly("power", "cooling");
            assertThat(dialog.values().at("/vary/0/to").asDouble()).isEqualTo(50);
            assertThat(dialog.values().at("/vary/0/knots").asInt()).isEqualTo(2);
            assertThat(dialog.values().findValuesAsText("statistic")).containsExactly("mean", "max", "last");
            assertThat(dialog.values().findValuesAsText("relation")).isEqualTo(List.of("<=", ">="));
            dialog.apply();
            assertThat(optimizer.stored("vary")).isEqualTo("power=10..50@2; cooling");
            assertThat(optimizer.stored("subject-to")).isEqualTo("max(T) <= 50; last(T) >= 25");
        }
    }

    @Test
    void theSensitivitysFormShowsTheFieldsOfEachDistribution() throws Exception {
        Step sensitivity = ask(Flow.SENSITIVITY, blank)
                .set("vary", "power=30..50; cooling=1.3+-0.1")
                .set("region", "tip=x:0.7..; chip=chip.vtu")
                .set("of", "mean(T in tip)")
                .set("limit", "90");
        assertThat(new Dialog(sensitivity).render("dialog-sensitivity-filled-in", 1500, false))
                .contains("From", "Standard deviation", "The points of a file", "tip")
                .doesNotContain("MISSING", "No model yet");
        assertThat(new Dialog(flow.addNew(Flow.SENSITIVITY)).form.toString()).contains("No model yet");
    }
}
