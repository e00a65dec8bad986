package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.analysis.SensorPlacer;

class SensorPlacerTest extends FlowTest {
    private Step placer(String... ports) throws Exception {
        Step rod = flow.source(Rows.rod());
        return flow.add(Flow.PLACER, ports)
                .in(0, flow.quickLearner(rod), 0)
                .in(1, rod, 0)
                .set("sensors", 2)
                .set("reading-noise", "1");
    }

    /** The power shows most at the heated end. */
    @Test
    void theFirstSensorGoesToTheHeatedEnd() throws Exception {
        Step placer = placer();
        assertThat(placer.variables()).containsKeys("expected-rmse", "rmse-without-sensors", "summary");

        assertThat(placer.execute().numbers(0, "x")).containsExactly(0, 0.25);
        assertThat(placer.texts(0, "Output")).containsOnly("temperature");
        double[] errors = placer.numbers(0, "Expected RMSE");
        assertThat(errors[1]).isLessThan(errors[0]).isEqualTo(placer.variable("expected-rmse"));
        assertThat(errors[0]).isLessThan(placer.variable("rmse-without-sensors"));
    }

    @Test
    void existingSensorsComeFirstAndNewOnesAreAmongTheCandidates() throws Exception {
        Step placer = placer("Candidates", "Existing sensors")
                .in(3, flow.csv("x", 3, r -> String.valueOf(0.8 - 0.2 * r)), 0)
                .in(4, flow.source(Rows.of("x", 1, r -> new Object[] {1})), 0)
                .execute();
        assertThat(placer.numbers(0, "x")).containsExactly(new double[] {1, 0.4, 0.6}, within(1e-9));
        assertThat(placer.texts(0, "Existing")).containsExactly("yes", "no", "no");
        assertThat(placer.set("sensors", 4).attempt().message()).contains("4 sensors", "room for 3");

        Step onlyExisting = placer("Existing sensors")
                .in(3, flow.source(Rows.of("x", 1, r -> new Object[] {1})), 0)
                .execute();
        assertThat(onlyExisting.numbers(0, "x")).containsExactly(1, 0, 0.25);
    }

    @Test
    void canBeCancelled() throws Exception {
        placer("Candidates")
                .in(3, flow.source(Rows.of("x", 20_000, r -> new Object[] {r / 2e4})), 0)
                .set("sensors", SensorPlacer.MOST_SENSORS)
                .cancelOnce(text -> text.contains("Running the model"));
    }

    @Test
    void refusesOnConfiguring() throws Exception {
        assertThat(placer().set("sensors", 0).refusal()).contains("sensor");
        assertThat(placer().set("unknown", "speed").refusal()).contains("'speed'", "power");
        assertThat(placer().set("unknown", "power=60..10").refusal()).contains("is empty");
        assertThat(placer().set("of", "pressure").refusal()).contains("pressure");
        assertThat(placer("Candidates")
                        .in(3, flow.source(Rows.of("depth", 1, r -> new Object[] {1})), 0)
                        .refusal())
                .contains("'x'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''               | <all>               | <field>
            temperature      | output: temperature | <field>
            max(temperature) | output: temperature | max
            """)
    void theQuantityFillsTheFormAndKeepsItsMeaning(String text, String subject, String statistic) throws Exception {
        Step placer = flow.addNew(Flow.PLACER).set("of", text);
        Dialog dialog = new Dialog(placer);
        assertThat(dialog.values().at("/quantity/subject").asText()).isEqualTo(subject);
        assertThat(dialog.values().at("/quantity/statistic").asText()).isEqualTo(statistic);
        dialog.apply();
        assertThat(placer.stored("of")).isEqualTo(text);
    }

    @Test
    void theFormIsDrawn() throws Exception {
        Step placer = placer().set("unknown", "power=100..150")
                .set("region", "tip=x:0.7..")
                .set("of", "max(temperature in tip)");
        assertThat(new Dialog(placer).render("dialog-placer", 1500, false))
                .contains("Sensors to place", "Between two values", "Maximum", "tip")
                .doesNotContain("MISSING", "knots");
    }

    @Test
    void theExampleRuns() throws Exception {
        try (Flow example = Flow.load(Examples.unpack(AnalysisExamples.PLACE))) {
            example.executeAll();
            Step placer = example.find(Flow.PLACER);
            assertThat(placer.numbers(0, "x")).hasSize(3).doesNotHaveDuplicates();
            assertThat(placer.variable("expected-rmse")).isLessThan(placer.variable("rmse-without-sensors") / 10);
            ViewTest.check("placer", placer, 2);
        }
    }
}
