package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.analysis.Analysis;
import org.ldnet.engine.analysis.Backtest;
import org.ldnet.engine.analysis.Calibrator;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.analysis.Sensitivity;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** The defaults start runs from their first observations where those matter, and nothing then needs them. */
class FoundStartTest {
    private static final int TIMES = 30;
    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .inputs(List.of("u"))
            .outputs(List.of("y"))
            .build();
    private static final String USUAL = "starts from the usual state";
    private static final TrainingResult RESULT =
            new Learner(Settings.of("iterations=10")).train(read(tanks(12, 1, 10, t -> true)));
    private static final Model MODEL = ModelFile.fromBytes(ModelFile.toBytes(RESULT.model()), "the model");
    private static final MemoryTable TEST = tanks(4, 2, 10, t -> true);
    private static final MemoryTable BLIND = tanks(4, 2, 10, t -> false);

    /** Heated tanks that start within some degrees of 25. */
    private static MemoryTable tanks(int runs, long seed, double within, IntPredicate observed) {
        Random random = new Random(seed);
        MemoryTable.Builder table = MemoryTable.builder(
                "tanks", Column.text("run"), Column.number("t"), Column.number("u"), Column.number("y"));
        for (int run = 0; run < runs; run++) {
            double y = 25 + within * random.nextDouble(-1, 1);
            for (int t = 0; t < TIMES; t++) {
                double u = random.nextDouble(4);
                table.add("r" + run).addAll(t, u, observed.test(t) ? y : Double.NaN);
                y += u - 0.1 * (y - 20);
            }
        }
        return table.build();
    }

    private static Samples read(Table table) {
        return SampleReader.read(table, null, ROLES);
    }

    private static MemoryTable rows(MemoryTable table, IntPredicate times) {
        MemoryTable.Builder some = MemoryTable.builder(table.schema());
        IntStream.range(0, table.rows())
                .filter(row -> times.test(row % TIMES))
                .forEach(row -> some.add(table.text(row, 0))
                        .addAll(table.number(row, 1), table.number(row, 2), table.number(row, 3)));
        return some.build();
    }

    private static double[] column(Table table, int column) {
        MemoryTable all = MemoryTable.copyOf(table);
        return Oracle.vector(all.rows(), row -> all.number(row, column));
    }

    private static double[] predicted(Predictor predictor, Table query) {
        return column(predictor.predict(query, null).values(), 0);
    }

    private static double rmse(double[] predicted) {
        return Fields.rms(MathArrays.ebeSubtract(predicted, column(TEST, 3)));
    }

    @Test
    void runsStartFromTheirFirstObservations() {
        assertThat(RESULT.warnings()).anyMatch(warning -> warning.contains("start from different states"));
        assertThat(MODEL.settings()).isEqualTo(Settings.of("iterations=10"));
        Prediction prediction = new Predictor(MODEL).predict(tanks(4, 2, 10, t -> t == 0), null);
        assertThat(rmse(column(prediction.values(), 0))).isLessThan(0.01);
        assertThat(prediction.warnings()).noneMatch(warning -> warning.contains(USUAL));
    }

    @Test
    void withoutThemARunTakesTheUsualStartOnItsOwnClockAndTheVerdictHasBothErrors() {
        Prediction blind = new Predictor(MODEL).predict(BLIND, null);
        double[] usual = column(blind.values(), 0);
        assertThat(blind.warnings()).anyMatch(warning -> warning.contains(USUAL) && warning.contains("4 samples"));
        assertThat(usual[0])
                .isCloseTo(StatUtils.mean(column(rows(tanks(12, 1, 10, t -> true), t -> t == 0), 3)), within(0.01));
        assertThat(predicted(new Predictor(MODEL), tanks(4, 2, 10, t -> t > 4))).containsExactly(usual);
        assertThat(column(
                        new Predictor(MODEL)
                                .predictGrid(Grid.parse(null, "1", null), BLIND)
                                .values(),
                        0))
                .containsExactly(usual, within(1e-9));

        Verdict verdict = MODEL.verdict().orElseThrow();
        assertThat(verdict.overall().heldOut()).isLessThan(0.01);
        assertThat(verdict.withoutObservations()).isBetween(rmse(usual) / 2, rmse(usual) * 2);
        assertThat(verdict.summary()).contains("Without a run's first observations");
    }

    @Test
    void theStateIsCarriedAndReadingsMendAUsualStart() {
        Predictor predictor = new Predictor(MODEL);
        Table state = predictor.predict(rows(BLIND, t -> t <= 10), null).finalState();
        double[] whole = predicted(predictor, BLIND);
        assertThat(predicted(predictor.startingFrom(state), rows(BLIND, t -> t == 11))[0])
                .isCloseTo(whole[11], within(1e-9));

        assertThat(rmse(predicted(predictor.readings(rows(TEST, t -> t == 0)), BLIND)))
                .isLessThan(0.01);
        double[] corrected = predicted(predictor.readings(rows(TEST, t -> t == 2 || t == 3)), BLIND);
        for (int row = 6; row < whole.length; row += TIMES) {
            assertThat(corrected[row])
                    .isCloseTo(TEST.number(row, 3), within(0.1 * Math.abs(whole[row] - TEST.number(row, 3))));
        }
    }

    @Test
    void questionsAreAnsweredWithoutFirstObservations() {
        MemoryTable late = tanks(1, 2, 10, t -> t > 4);
        for (Analysis question : List.of(
                new DesignOptimizer(List.of("u"), "last(y)", true, List.of(), null, false),
                new Sensitivity(List.of("u=1..3"), "last(y)", null, false),
                new Calibrator(List.of("u"), 0.9),
                new Backtest("3", "2", null, 0))) {
            assertThat(question.run(MODEL, late, null).warnings())
                    .as("%s", question)
                    .anyMatch(warning -> warning.contains(USUAL));
            assertThat(question.run(MODEL, tanks(1, 2, 10, t -> true), null).warnings())
                    .noneMatch(warning -> warning.contains(USUAL));
        }
    }

    @Test
    void aContinuedModelKeepsItsUsualStart() {
        Model continued = new Learner(Settings.of("iterations=2"))
                .continuing(MODEL)
                .train(read(tanks(6, 3, 10, t -> true)))
                .model();
        assertThat(continued.usualStart().orElseThrow())
                .containsExactly(MODEL.usualStart().orElseThrow());
        assertThat(rmse(predicted(new Predictor(continued), TEST))).isLessThan(0.1);
    }

    private static Model linear(String settings, Samples samples) {
        return new Learner(Settings.of("method=linear iterations=2 " + settings))
                .withoutVerdict()
                .train(samples)
                .model();
    }

    @Test
    void whatTheUserSetsHolds() {
        Samples samples = read(tanks(8, 1, 10, t -> true));
        assertThat(linear("", samples).usualStart()).isPresent();
        assertThat(linear("find-start=no", samples).startsFromObservations()).isFalse();
        assertThat(linear("initial-state=no", samples).startsFromObservations()).isFalse();
        Predictor asked = new Predictor(linear("initial-state=yes", samples));
        assertThatThrownBy(() -> asked.predict(BLIND, null)).hasMessageContaining("starts from the first observations");
    }

    @Test
    void aStartThatAnInputTellsIsLeftToThatInput() {
        Random random = new Random(1);
        MemoryTable.Builder table = MemoryTable.builder(TEST.schema());
        for (int run = 0; run < 12; run++) {
            double u = random.nextDouble(4);
            double start = 10 * u + random.nextDouble();
            for (int t = 0; t < TIMES; t++) {
                table.add("r" + run).addAll(t, u, u + start * Math.pow(0.8, t));
            }
        }
        assertThat(linear("", read(table.build())).startsFromObservations()).isFalse();
    }

    @Test
    void equalStartsLeadInsRecordsAndWindowsKeepTheirClocks() {
        assertThat(List.of(
                        read(tanks(8, 1, 0, t -> true)),
                        read(tanks(8, 1, 10, t -> t > 4)),
                        read(tanks(1, 1, 10, t -> true)),
                        SampleReader.read(
                                tanks(8, 1, 10, t -> true),
                                null,
                                ROLES.toBuilder()
                                        .windows(Windows.ofLength(10, 0))
                                        .build())))
                .noneMatch(samples -> linear("", samples).startsFromObservations());
    }
}
