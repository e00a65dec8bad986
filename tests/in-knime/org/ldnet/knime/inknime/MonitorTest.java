package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.ldnet.engine.analysis.Monitor;

/** The Monitor, with the model and the rod of its example workflow. */
class MonitorTest extends FlowTest {
    private static final IntToDoubleFunction CLEAN = hour -> RetrainExample.COOLING;
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);

    @BeforeAll
    static void updateOnRequest() throws Exception {
        if (Boolean.getBoolean("ldnet.update")) {
            RetrainExample.write();
        }
    }

    private Step model() throws Exception {
        Path file = Examples.unpack(RetrainExample.NAME).resolve("data/model.ldnet");
        return flow.add(Flow.LDNET_READER).file("LOCAL", "", file.toString()).attempt();
    }

    private Step readings(int from, int to) throws Exception {
        return flow.csv(Files.write(
                Files.createTempFile("readings", ".csv"), RetrainExample.readings(from, to, RetrainExample.FOULING)));
    }

    private Step night(Step model, Step before, int from, int to) throws Exception {
        return flow.add(Flow.MONITOR)
                .in(0, model, 0)
                .in(1, readings(from, to), 0)
                .in(3, before, 2)
                .execute();
    }

    @Test
    void anEventIsReportedOnceAndOtherNightsGiveAnEmptyTable() throws Exception {
        Step model = model();
        Step quiet = flow.addNew(Flow.MONITOR).in(0, model, 0).in(1, readings(0, 390), 0);
        assertThat(quiet.variables()).containsKeys("events", "open-system-events", "summary");
        assertThat(quiet.execute().table(0).size()).isZero();
        assertThat(quiet.variable("events")).isZero();

        Step fouled = night(model, quiet, 390, 500);
        assertThat(fouled.texts(0, "Kind")).containsExactly("system");
        assertThat(fouled.numbers(0, "From")[0]).isCloseTo(RetrainExample.FOULED, within(10.0));
        assertThat(fouled.numbers(0, "Size")[0]).isPositive();
        assertThat(fouled.variable("system-events")).isEqualTo(1);
        ViewTest.check("monitor", fouled, 3);

        Step later = night(model, night(model, fouled, 500, 500), 500, 550);
        assertThat(later.table(0).size()).isZero();
        assertThat(later.variable("open-system-events")).isEqualTo(1);
        Step whole = flow.addNew(Flow.MONITOR)
                .in(0, model, 0)
                .in(1, readings(0, 550), 0)
                .execute();
        for (String column : List.of("From", "To", "Size")) {
            assertThat(later.numbers(1, column)).containsExactly(whole.numbers(1, column), within(1e-9));
        }
    }

    /** Unit 7, by the day. From day 420 on, the sensor in the middle reads 3 too high. */
    private Step dated(int from, int to) throws Exception {
        List<String> lines = RetrainExample.readings(from, to, CLEAN);
        return flow.csv("unit," + lines.get(0), lines.size() - 1, r -> {
            String[] cells = lines.get(r + 1).split(",", -1);
            int day = Integer.parseInt(cells[0]);
            double read = Double.parseDouble(cells[3]) + (day >= 420 && cells[1].equals("0.5") ? 3 : 0);
            return "7,%s,%s,%s,%s".formatted(FIRST_DAY.plusDays(day), cells[1], cells[2], read);
        });
    }

    @Test
    void aStateOfDatesAndNumberedSamplesPassesThroughACsvFile() throws Exception {
        Step learner = RetrainExample.learner(flow)
                .in(0, dated(0, 300), 0)
                .set("columns/sample", "unit")
                .set("training/iterations", "10");
        Step first = flow.addNew(Flow.MONITOR)
                .in(0, learner, 0)
                .in(1, dated(0, 400), 0)
                .set(Monitor.FALSE_ALARM_KEY, "2000w");
        Path state = flow.folder.resolve("state.csv");
        flow.add(Flow.CSV_WRITER)
                .in(0, first, 2)
                .file("LOCAL", "", state.toString())
                .execute();

        Step second = flow.add(Flow.MONITOR)
                .in(0, learner, 0)
                .in(1, dated(400, 460), 0)
                .in(3, flow.csv(state), 0)
                .set(Monitor.FALSE_ALARM_KEY, "2000w")
                .execute();
        assertThat(second.texts(0, "Kind")).containsExactly("sensor");
        assertThat(second.numbers(0, "x")).containsExactly(0.5);
        assertThat(second.numbers(0, "Size")[0]).isCloseTo(3, within(0.5));
        assertThat(LocalDateTime.parse(second.texts(0, "From").get(0)).toLocalDate())
                .isBetween(FIRST_DAY.plusDays(417), FIRST_DAY.plusDays(423));
        assertThat(second.cells(0, "unit")).containsExactly(new IntCell(7));
        assertThat(second.cells(2, "unit")).containsOnly(new StringCell("7"));
    }

    @Test
    void canBeCancelled() throws Exception {
        Step record = flow.source(Rows.of("time,x,power,temperature", 200_000, r -> new Object[] {r, 0.5, 35, 42.0}));
        flow.addNew(Flow.MONITOR)
                .in(0, model(), 0)
                .in(1, record, 0)
                .cancelOnce(text -> text.contains("Running the model"));
    }

    @Test
    void refusesOnConfiguring() throws Exception {
        Step monitor = flow.addNew(Flow.MONITOR).in(0, model(), 0).in(1, readings(0, 9), 0);
        assertThat(monitor.set(Monitor.FALSE_ALARM_KEY, "often").refusal()).contains("often");
        assertThat(monitor.set(Monitor.FALSE_ALARM_KEY, "-5").refusal()).contains("-5");
        assertThat(flow.addNew(Flow.MONITOR)
                        .in(0, model(), 0)
                        .in(1, flow.csv("time,x,power", 2, r -> r + ",0,30"), 0)
                        .refusal())
                .contains("temperature");
    }

    @Test
    void theTimeBetweenFalseAlarmsIsANumberAndAUnit() throws Exception {
        Step monitor = flow.addNew(Flow.MONITOR).set(Monitor.FALSE_ALARM_KEY, "30d");
        Dialog dialog = new Dialog(monitor);
        assertThat(dialog.values().at("/falseAlarm/number").asDouble()).isEqualTo(30);
        ((ObjectNode) dialog.values().get("falseAlarm")).put("unit", "w");
        dialog.apply();
        assertThat(monitor.stored(Monitor.FALSE_ALARM_KEY)).isEqualTo("30w");
    }

    /** What a run of the example did: its lines of events, and both models' errors if it trained. */
    private record Outcome(List<String> events, Map<String, Double> errors, boolean replaced) {}

    /** As a scheduler runs it: from the files alone. */
    private static Outcome run(Path folder, int until, IntToDoubleFunction cooling) throws Exception {
        Files.write(folder.resolve("data/readings.csv"), RetrainExample.readings(0, until, cooling));
        byte[] before = Files.readAllBytes(folder.resolve("data/model.ldnet"));
        try (Flow example = Flow.load(folder)) {
            example.executeAll();
            Map<String, Double> errors = new HashMap<>();
            if (!example.find(Flow.LEARNER).node().isInactive()) {
                Step split = example.find(Flow.SPLITTER);
                assertThat(Arrays.stream(split.numbers(0, "time")).max().orElseThrow())
                        .isLessThan(
                                Arrays.stream(split.numbers(1, "time")).min().orElseThrow());
                for (Step step : example.steps()) {
                    if (step.factory().equals(Flow.METRICS)) {
                        errors.put(step.stored("prefix"), step.numbers(0, "RMSE")[0]);
                    }
                }
            }
            return new Outcome(
                    Files.readAllLines(folder.resolve("data/events.csv")).stream()
                            .skip(1)
                            .toList(),
                    errors,
                    !Arrays.equals(before, Files.readAllBytes(folder.resolve("data/model.ldnet"))));
        }
    }

    @Test
    void theExampleDoesNotTrainWithoutAnEvent() throws Exception {
        assertThat(run(Examples.unpack(RetrainExample.NAME), RetrainExample.END, CLEAN))
                .isEqualTo(new Outcome(List.of(), Map.of(), false));
    }

    @Test
    void theExampleKeepsABetterModelAndGoesOnWithIt() throws Exception {
        Path folder = Examples.unpack(RetrainExample.NAME);
        Outcome early = run(folder, RetrainExample.FOULED + 50, RetrainExample.FOULING);
        assertThat(early.events()).singleElement().asString().contains("system");
        assertThat(early.errors()).as("too few readings to learn from").isEmpty();

        Outcome changed = run(folder, RetrainExample.END, RetrainExample.FOULING);
        assertThat(changed.events()).isEqualTo(early.events());
        assertThat(changed.errors().get("new-")).isLessThan(changed.errors().get("old-") / 5);
        assertThat(changed.replaced()).isTrue();

        assertThat(run(folder, RetrainExample.END + 50, RetrainExample.FOULING))
                .isEqualTo(new Outcome(changed.events(), Map.of(), false));
    }

    /** The rod is partly cleaned before the latest fifth, so the new model has learnt what no longer holds. */
    @Test
    void theExampleDropsAModelThatIsNoBetter() throws Exception {
        Outcome outcome = run(
                Examples.unpack(RetrainExample.NAME),
                RetrainExample.END,
                hour -> hour < 630 ? RetrainExample.FOULING.applyAsDouble(hour) : 0.93 * RetrainExample.COOLING);
        assertThat(outcome.events()).isNotEmpty();
        assertThat(outcome.errors().get("new-")).isGreaterThan(outcome.errors().get("old-"));
        assertThat(outcome.replaced()).isFalse();
    }
}
