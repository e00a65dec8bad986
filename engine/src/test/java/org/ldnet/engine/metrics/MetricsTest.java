package org.ldnet.engine.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.data.TestTables.lines;
import static org.ldnet.engine.data.TestTables.of;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;

class MetricsTest {
    /** Errors of 1 and -3 at one time and 2 at another in sample a, and of 4 in sample b. */
    private static final Table RAGGED =
            of("data", "run,t,x,y,Prediction (y)", "a,0,0,0,1", "a,0,1,4,1", "a,1,0,6,8", "b,0,1,10,14", "b,1,0,,3");

    private static Scoring.Builder nested(String... outputs) {
        return Scoring.of(List.of(outputs)).sample("run").time("t").space(List.of("x"));
    }

    @Test
    void agreesWithTheDefinitionsWorkedByHand() {
        Score score = Metrics.score(RAGGED, nested("y").build()).overall();
        assertThat(score.count()).isEqualTo(4);
        assertThat(score.get(Metric.RMSE)).isCloseTo(Math.sqrt(30.0 / 4), within(1e-15));
        assertThat(score.get(Metric.NRMSE)).isCloseTo(Math.sqrt(((5 + 4) / 2.0 + 16) / 2) / 10, within(1e-15));
        assertThat(score.get(Metric.MAE)).isEqualTo(2.5);
        assertThat(score.get(Metric.MAX_ERROR)).isEqualTo(4);
        assertThat(score.get(Metric.BIAS)).isEqualTo(1);
        // The peaks are 8 for 6 in sample a, and 14 for 10 in sample b.
        assertThat(score.get(Metric.PEAK_ERROR)).isEqualTo(3);
        assertThat(score.get(Metric.R2)).isCloseTo(1 - 30.0 / 52, within(1e-15));
        // The nested means are 7 for the truth and 9.25 for the prediction.
        assertThat(score.get(Metric.PEARSON_DISSIMILARITY)).isCloseTo(1 - 98 / Math.sqrt(68 * 160.25), within(1e-15));
    }

    @Test
    void withoutSamplesOrTimesEveryRowWeighsTheSame() {
        Score score = Metrics.score(
                        RAGGED, Scoring.of(List.of("y")).range("y", 0, 20).build())
                .overall();
        assertThat(score.get(Metric.NRMSE)).isCloseTo(score.get(Metric.RMSE) / 20, within(1e-15));
        double rho = new PearsonsCorrelation().correlation(new double[] {0, 4, 6, 10}, new double[] {1, 1, 8, 14});
        assertThat(score.get(Metric.PEARSON_DISSIMILARITY)).isCloseTo(1 - rho, within(1e-15));
    }

    @Test
    void aVectorHasOneRangeAndEachComponentItsOwn() {
        Table table = of("data", "u,v,Prediction (u),Prediction (v)", "0,8,3,12", "2,10,5,14");
        Scores scores = Metrics.score(
                table, Scoring.of(Scoring.guessOutputs(table.schema())).build());
        assertThat(scores.overall().get(Metric.NRMSE)).isEqualTo(5.0 / 10);
        assertThat(scores.byOutput().get("u").get(Metric.NRMSE)).isEqualTo(3.0 / 2);
        assertThat(scores.overall().get(Metric.RMSE)).isEqualTo(Math.sqrt(12.5));
        assertThat(lines(scores.table()))
                .extracting(line -> line.split(",")[0])
                .containsExactly("Output", "u", "v", Scores.ALL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"SAMPLE|a,y,3;b,y,1", "TIME|0,y,3;1,y,1", "POINT|0,y,2;1,y,2"})
    void aGroupScoresAsItsRowsAloneWould(Scoring.Grouping grouping, String starts) {
        Scoring.Builder scoring = nested("y").range("y", 0, 10);
        List<String> groups = lines(
                        Metrics.score(RAGGED, scoring.groupBy(grouping).build()).groups())
                .subList(1, 3);
        assertThat(groups).extracting(line -> line.substring(0, 5)).containsExactly(starts.split(";"));
        int column = List.of(Scoring.Grouping.SAMPLE, Scoring.Grouping.TIME, Scoring.Grouping.POINT)
                .indexOf(grouping);
        Table alone = TestTables.filtered(RAGGED, row -> row.split(",")[column].equals(starts.substring(0, 1)));
        assertThat(lines(Metrics.score(alone, scoring.build()).table()).get(1))
                .isEqualTo(groups.get(0).substring(2));
    }

    @Property(tries = 30, seed = "1")
    void noBitDependsOnTheOrderOfRows(@ForAll long seed, @ForAll Scoring.Grouping grouping) {
        Random random = new Random(seed);
        Supplier<String> value =
                () -> random.nextInt(9) == 0 ? "" : Double.toString(Math.exp(5 * random.nextGaussian()));
        Stream<String> rows = Stream.generate(() -> "%s,%s,%s,%s,%s,%s,%s"
                .formatted(
                        random.nextInt(4),
                        random.nextInt(5),
                        random.nextInt(3),
                        value.get(),
                        value.get(),
                        value.get(),
                        value.get()));
        Table table = of(
                "data",
                Stream.concat(Stream.of("run,t,x,u,v,Prediction (u),Prediction (v)"), rows.limit(300))
                        .toArray(String[]::new));
        Scoring scoring = nested("u", "v").groupBy(grouping).build();
        Scores scores = Metrics.score(table, scoring);
        Scores shuffled = Metrics.score(TestTables.shuffled(table, seed), scoring);
        assertThat(scores.overall().get(Metric.NRMSE)).isPositive();
        assertThat(lines(shuffled.table())).isEqualTo(lines(scores.table()));
        assertThat(lines(shuffled.groups())).isEqualTo(lines(scores.groups()));
    }

    @Test
    void placeholdersAreLeftOutUnlessTheyAreKept() {
        Table table = of("data", "y,Prediction (y)", "1,2", "-9999,2", "2,3", "3,4", "-9999,1", "1e30,1");
        Scores scores = Metrics.score(table, Scoring.of(List.of("y")).build());
        assertThat(scores.overall().get(Metric.RMSE)).isEqualTo(1);
        assertThat(scores.warnings().get(0)).startsWith("Left out 2 true values of 'y' with the placeholder -9999");
        assertThat(Metrics.score(
                                table,
                                Scoring.of(List.of("y")).keepSuspects(true).build())
                        .overall()
                        .count())
                .isEqualTo(6);
    }

    @Test
    void aPredictionWithASuffixIsScoredWithItsOwnBounds() {
        Table table = of(
                "data",
                "y,Prediction (y)_a,Lower (y)_a,Upper (y)_a,Prediction (y)_b,rival",
                "1,2,0,3,1,1",
                "2,3,2.5,4,2,2");
        assertThat(Scoring.guessOutputs(table.schema())).containsExactly("y");
        Scores first = Metrics.score(table, Scoring.of(List.of("y")).build());
        assertThat(first.overall().get(Metric.COVERAGE)).isEqualTo(0.5);
        assertThat(first.warnings()).singleElement().asString().contains("Prediction (y)_b");
        for (String other : List.of("Prediction (y)_b", "rival")) {
            Scores scores = Metrics.score(
                    table, Scoring.of(List.of("y")).predictions(List.of(other)).build());
            assertThat(scores.overall().get(Metric.RMSE)).isZero();
            assertThat(scores.metrics()).doesNotContain(Metric.COVERAGE);
        }
    }

    @Test
    void whatIsUndefinedIsMissingAndWhatIsLeftOutIsCounted() {
        Scores scores = Metrics.score(
                of("data", "y,Prediction (y)", "0.1,1", "0.1,2", "0.1,4", "0.1,"),
                Scoring.of(List.of("y")).build());
        assertThat(Stream.of(Metric.NRMSE, Metric.R2, Metric.PEARSON_DISSIMILARITY)
                        .map(scores.overall()::get))
                .allMatch(value -> value.isNaN());
        assertThat(scores.warnings()).containsExactly("Left out 1 true value without a prediction.");
        assertThat(Metrics.score(
                                of("data", "y,Prediction (y)"),
                                Scoring.of(List.of("y")).build())
                        .overall()
                        .count())
                .isZero();
        assertThatThrownBy(() -> Metrics.check(
                        RAGGED.schema(), nested("y").range("z", 0, 1).build()))
                .hasMessageContaining("no output 'y'");
    }

    @Test
    void theMeanFieldAveragesEachPlaceAndTime() {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x"))
                .outputs(List.of("y"))
                .build();
        MeanField field = MeanField.fit(
                SampleReader.read(of("train", "run,t,x,y", "a,0,0,1", "b,0,0,3", "a,10,0,8"), null, roles));
        Sample test = SampleReader.read(of("test", "run,t,x,y", "c,0,0,0", "c,0,5,0", "c,9,0,0"), null, roles)
                .list()
                .get(0);
        assertThat(field.predict(test)[0]).containsExactly(2, 4, 8);
    }

    @Test
    void boundsAddCoverageAndWidthAndNothingElse() {
        Table table = TestTables.of(
                "table", "run,y,Prediction (y),Lower (y),Upper (y)", "a,1,1,0,2", "a,3,1,0,1", "b,2,2,2,5", "b,9,9,,");
        Scoring scoring = Scoring.of(List.of("y"))
                .sample("run")
                .groupBy(Scoring.Grouping.SAMPLE)
                .build();
        Scores scores = Metrics.score(table, scoring);
        assertThat(scores.overall().get(Metric.COVERAGE)).isEqualTo(2 / 3.0);
        assertThat(scores.overall().get(Metric.INTERVAL_WIDTH)).isEqualTo(2);
        assertThat(scores.overall().count()).isEqualTo(4);
        assertThat(TestTables.lines(scores.groups()).get(1)).endsWith(",0.5,1.5,-2");
        assertThat(scores.groups().schema()).isEqualTo(scoring.groupSchema(table.schema()));
        assertThat(Metrics.score(TestTables.of("table", "run,y,Prediction (y)", "a,1,1"), scoring)
                        .table()
                        .schema()
                        .names())
                .endsWith("Pearson dissimilarity", "Peak error");
    }
}
