package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.IntCell;
import org.ldnet.engine.data.Windows;
import org.ldnet.knime.port.ModelPortObject;

/** Tables as people have them: wide, or one long record, and in need of a split. */
class ShapesTest extends FlowTest {
    private static final Rows WIDE = Rows.of("date,air,wtr_0.5,wtr_2", 3, r ->
            new Object[] {LocalDate.of(2020, 1, 1).plusDays(r), (int) r, 10.0 + r, r == 1 ? null : 20.0 + r});

    @Test
    void splitsByWholeSamples() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step random =
                flow.add(Flow.SPLITTER).in(0, rod, 0).set("test-share", 0.34).execute();
        Step named = flow.add(Flow.SPLITTER)
                .in(0, rod, 0)
                .set("test-samples", "run 1, run 4")
                .execute();

        assertThat(Set.copyOf(random.texts(1, "run"))).hasSize(2).doesNotContainAnyElementsOf(random.texts(0, "run"));
        assertThat(Stream.concat(random.keys(0).stream(), random.keys(1).stream()))
                .containsExactlyInAnyOrderElementsOf(rod.keys(0));
        assertThat(named.texts(1, "run")).hasSize(210).containsOnly("run 1", "run 4");
        assertThat(flow.add(Flow.SPLITTER).in(0, rod, 0).set("test-share", 1.5).refusal())
                .contains("between 0 and 1");
        assertThat(flow.add(Flow.SPLITTER)
                        .in(0, rod, 0)
                        .set("test-samples", "run 9")
                        .attempt()
                        .message())
                .contains("no sample 'run 9'");
    }

    @Test
    void splitsOneRecordByTime() throws Exception {
        Step record = flow.source(WIDE);
        Step split = flow.add(Flow.SPLITTER)
                .in(0, record, 0)
                .set("test-from", "2020-01-02")
                .execute();

        assertThat(split.texts(1, "date")).containsExactly("2020-01-02", "2020-01-03");
        assertThat(flow.add(Flow.SPLITTER)
                        .in(0, record, 0)
                        .set("test-from", "soon")
                        .refusal())
                .contains("soon");
        assertThat(flow.add(Flow.SPLITTER)
                        .in(0, record, 0)
                        .set("test-from", "2030-01-01")
                        .execute()
                        .message())
                .contains("All rows went to the training table");
    }

    @Test
    void readsTimesOfDayAndDurationsAsSecondsAndBooleansAsNumbers() throws Exception {
        Step table = flow.source(Rows.of("clock,elapsed,open,level", 4, r ->
                new Object[] {LocalTime.of((int) r, 0), Duration.ofHours(r), r > 1, 1.0 * r}));
        for (String time : List.of("clock", "elapsed")) {
            Step split = flow.add(Flow.SPLITTER)
                    .in(0, table, 0)
                    .set("time", time)
                    .set("test-from", "7200")
                    .execute();
            assertThat(split.numbers(1, "level")).containsExactly(2, 3);
        }
        assertThat(flow.add(Flow.NORMALIZER).in(0, table, 0).execute().numbers(0, "open"))
                .containsExactly(-1, -1, 1, 1);
    }

    @Test
    void readsCoordinatesFromNamesAndComesBackWide() throws Exception {
        Step wide = flow.source(WIDE);
        Step tall = flow.add(Flow.WIDE_TO_LONG)
                .in(0, wide, 0)
                .set("space", "depth")
                .set("outputs", "wtr")
                .execute();
        Step back = flow.add(Flow.LONG_TO_WIDE).in(0, tall, 0).attempt();

        assertThat(tall.names(0)).containsExactly("date", "air", "depth", "wtr");
        assertThat(tall.keys(0)).startsWith("key 0_1", "key 0_2", "key 1_1");
        assertThat(tall.cells(0, "air").get(2)).isEqualTo(new IntCell(1));
        assertThat(tall.numbers(0, "depth")).containsExactly(0.5, 2, 0.5, 2, 0.5, 2);
        assertThat(back.names(0)).containsExactly("date", "wtr_0.5", "wtr_2");
        assertThat(back.numbers(0, "wtr_2")).isEqualTo(wide.numbers(0, "wtr_2"));
    }

    @Test
    void readsCoordinatesFromATableOfLocations() throws Exception {
        Step locations = flow.source(Rows.of(
                "column,east,north", List.of(new Object[] {"wtr_0.5", 1, 7.5}, new Object[] {"wtr_2", 3, 9.5})));
        Step tall = flow.add(Flow.WIDE_TO_LONG)
                .in(0, flow.source(WIDE), 0)
                .in(1, locations, 0)
                .execute();

        assertThat(tall.numbers(0, "north")).startsWith(7.5, 9.5);
        assertThat(tall.numbers(0, "value")).startsWith(10, 20);
        assertThat(flow.add(Flow.WIDE_TO_LONG)
                        .in(0, flow.source(WIDE), 0)
                        .set("space", "air")
                        .refusal())
                .contains("already has a column 'air'");
    }

    @Test
    void spreadsOutPredictionsAndTakesNoOutputForACoordinate() throws Exception {
        Step grid = flow.source(
                Rows.of("time,x,z,Prediction (z)", 4, r -> new Object[] {r / 2, r % 2, 0.9 * r, (double) r}));

        assertThat(flow.add(Flow.LONG_TO_WIDE).in(0, grid, 0).attempt().names(0))
                .containsExactly("time", "Prediction (z_0)", "Prediction (z_1)");
    }

    /** A tank that follows a valve with a lag of two days, for 18 weeks; the last three are unseen. */
    @Test
    void learnsOneRecordInWindowsWithAStepInput() throws Exception {
        List<Object[]> days = new ArrayList<>();
        java.util.Random random = new java.util.Random(1);
        double level = 0;
        for (int day = 0; day < 126; day++) {
            int valve = random.nextInt(2);
            days.add(new Object[] {LocalDate.of(2024, 1, 1).plusDays(day), valve, level});
            level = valve + (level - valve) * Math.exp(-0.5);
        }
        Step record = flow.source(Rows.of("date,valve,level", days));
        Step split = flow.add(Flow.SPLITTER).in(0, record, 0).set("test-from", "2024-04-15");
        Step learner = flow.quickLearner(split)
                .set("windows/window", "week")
                .set("windows/warm-up", "14d")
                .setList("columns/hold", "valve")
                .set("training/dt-ref", "172800");
        Step test = flow.add(Flow.SPLITTER)
                .in(0, flow.predictor(learner, record), 0)
                .set("test-from", "2024-04-15");
        Step metrics = flow.add(Flow.METRICS).in(0, test, 1).execute();

        assertThat(((ModelPortObject) learner.out(0)).model().encoding().roles().windows())
                .isEqualTo(Windows.parse("week", "14d"));
        assertThat(metrics.numbers(0, "Count")).containsExactly(21);
        assertThat(metrics.numbers(0, "RMSE")[0]).isLessThan(0.02);
    }
}
