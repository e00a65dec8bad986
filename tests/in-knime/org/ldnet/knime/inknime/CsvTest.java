package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knime.core.data.def.StringCell;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;

/** Tables as KNIME's CSV Reader gives them, with dates as text. */
class CsvTest extends FlowTest {
    private static final LocalDate START = LocalDate.of(2024, 3, 1);

    /** 90 days at three depths. */
    private Step lake(String header, String pattern) throws Exception {
        return flow.csv(header, 270, r -> {
            int day = r / 3;
            return "%s,%s,%s,%s"
                    .formatted(
                            START.plusDays(day).format(DateTimeFormatter.ofPattern(pattern)),
                            r % 3 + 0.5,
                            10 + 5 * Math.sin(day / 5.0),
                            10 + 4 * Math.sin((day - 1 - r % 3) / 5.0) / (1 + r % 3));
        });
    }

    /** Wires up the nodes that follow a reader, and gives Error Metrics. */
    private Step evaluate(Step split, Step learner) throws Exception {
        return flow.add(Flow.METRICS)
                .in(0, flow.add(Flow.PREDICTOR).in(0, learner, 0).in(1, split, 1), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,depth,air_temp,water_temp | uuuu-MM-dd
            Datum,Tiefe,Luft,Wasser        | dd.MM.uuuu
            Wann,Wo,Luft,Wasser            | M/d/uuuu H:00
            """)
    void guessesTheRolesAndLearnsFromDatesInText(String header, String pattern) throws Exception {
        String[] names = header.split(",");
        Step reader = lake(header, pattern.replace("H:00", "'6:00'"));
        Step split = flow.add(Flow.SPLITTER).in(0, reader, 0);
        Step learner = flow.add(Flow.LEARNER)
                .set("training/iterations", "15")
                .set("training/alpha", "1e-6")
                .set("training/threads", "1")
                .in(0, split, 0);
        Step metrics = evaluate(split, learner);
        Step wide = flow.add(Flow.LONG_TO_WIDE).in(0, reader, 0);
        flow.add(Flow.NORMALIZER).in(0, reader, 0);
        flow.executeAll();

        assertThat(reader.table(0).getSpec().getColumnSpec(0).getType()).isEqualTo(StringCell.TYPE);
        assertThat(learner.model().encoding().roles())
                .isEqualTo(Roles.builder()
                        .time(names[0])
                        .space(List.of(names[1]))
                        .inputs(List.of(names[2]))
                        .outputs(List.of(names[3]))
                        .build());
        assertThat(learner.model().horizon()).isEqualTo(71 * 86_400);
        assertThat(split.texts(1, names[0])).isEqualTo(reader.texts(0, names[0]).subList(216, 270));
        assertThat(new Dialog(metrics).values().get("time").asText()).isEqualTo(names[0]);
        assertThat(metrics.numbers(0, "R²")[0]).isGreaterThan(0.5);
        assertThat(wide.texts(0, names[0]).get(31)).startsWith("2024-04-01T");
    }

    @Test
    void makesNoGuessWithoutATime() throws Exception {
        Step learner = flow.add(Flow.LEARNER)
                .in(0, flow.source(Rows.of("site,depth,air,water", 40, r -> new Object[] {"A", r % 4, r % 7, r})), 0);
        assertThat(learner.refusal()).contains("No column looks like the time", "execute the nodes before");
        assertThat(learner.attempt().refusal())
                .endsWith("No column looks like the time. Choose the columns in the dialog.");
    }

    @Test
    void asksForTheOrderOfDatesThatCouldBeReadInTwoWays() throws Exception {
        Step reader = flow.csv(
                "date,x,value",
                3,
                r -> List.of("01/02/2024", "02/03/2024", "05/06/2024").get(r) + ",0," + r);
        Step wide = flow.add(Flow.LONG_TO_WIDE).in(0, reader, 0).attempt();
        assertThat(wide.message())
                .contains("whether the day or the month comes first", "Dates in text")
                .doesNotContain("--");
        assertThat(wide.set("dates/date-order", "dmy").attempt().texts(0, "date"))
                .startsWith("2024-02-01T00:00");
        assertThat(wide.set("dates/date-order", "mdy").attempt().texts(0, "date"))
                .startsWith("2024-01-02T00:00");
        assertThat(wide.set("dates/time-zone", "Berlin").refusal()).contains("Europe/Berlin");
    }

    @Test
    void joinsADateAndATimeOfDay() throws Exception {
        Step reader = flow.csv(
                "Date,Time,load,oil",
                96,
                r -> "%s,%02d:00,%s,%s"
                        .formatted(START.plusDays(r / 24), r % 24, Math.sin(r / 4.0), Math.sin(r / 4.0 - 1)));
        Step split = flow.add(Flow.SPLITTER).in(0, reader, 0).execute();
        Step learner = flow.quickLearner(split).execute();
        Step metrics = evaluate(split, learner);
        flow.executeAll();

        assertThat(learner.model().horizon()).isEqualTo(3600.0 * (split.table(0).size() - 1));
        assertThat(metrics.numbers(0, "RMSE")[0]).isFinite();
    }

    @Test
    void runsOnFallingCreeksFilesAsTheyWerePublished() throws Exception {
        Path raw = Flow.measured("falling-creek").resolve("raw");
        Step drivers = flow.csv(raw.resolve("FCR_2013_2018_Drivers.csv"));
        Step split =
                flow.add(Flow.SPLITTER).in(0, flow.csv(raw.resolve("FCR_2013_2018_Observed_with_GLM_output.csv")), 0);
        Step learner =
                flow.add(Flow.LEARNER).in(0, split, 0).in(1, drivers, 0).setList("columns/outputs", "temp_observed");
        Step metrics = evaluate(split, limited(learner));
        flow.find(Flow.PREDICTOR).in(2, drivers, 0);

        check("falling-creek", metrics);
        assertThat(learner.model().encoding().roles().space()).containsExactly("depth");
        assertThat(metrics.numbers(0, "R²")[0]).isGreaterThan(0.5);
    }

    @Test
    void runsOnTheTransformersRecord() throws Exception {
        Step split = flow.add(Flow.SPLITTER)
                .in(0, flow.csv(Flow.measured("transformer").resolve("ETTh2.csv.gz")), 0);
        Step learner = flow.add(Flow.LEARNER).in(0, split, 0);

        check("transformer", evaluate(split, limited(learner)));
        assertThat(learner.model().encoding().roles().inputs())
                .containsExactly("HUFL", "HULL", "MUFL", "MULL", "LUFL", "LULL");
    }

    /** With -Dldnet.full=true the Learner keeps its defaults, which takes minutes. */
    private static Step limited(Step learner) throws Exception {
        return Boolean.getBoolean("ldnet.full") ? learner : Flow.quick(learner).set("training/iterations", "10");
    }

    private void check(String name, Step metrics) throws Exception {
        flow.executeAll();
        Step predictor = flow.find(Flow.PREDICTOR);
        String output =
                flow.find(Flow.LEARNER).model().encoding().roles().outputs().get(0);
        assertThat(predictor.numbers(0, Column.predictionName(output)))
                .hasSizeGreaterThan(1000)
                .doesNotContain(Double.NaN);
        System.out.println(name + ", test RMSE: " + metrics.numbers(0, "RMSE")[0] + "; " + flow.find(Flow.LEARNER));
        ViewTest.check(name, predictor, 2);
    }
}
