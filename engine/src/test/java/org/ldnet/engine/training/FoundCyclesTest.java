package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.analysis.Backtest;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** The defaults find the time of day and of year in dates, and every kind of prediction sees the right date. */
class FoundCyclesTest {
    private static final double DAY = Times.DAY;
    private static final double YEAR = 365.2425 * DAY;
    private static final double HOURS = DAY / 12;

    /** A date that is no midnight. */
    private static final double START = 19_000 * DAY + 5 * HOURS;

    private static final Roles ROLES = Roles.builder()
            .time("date")
            .inputs(List.of("u"))
            .outputs(List.of("y"))
            .build();
    private static final TrainingResult DAILY = train("iterations=10", room(0, 240, HOURS, DAY, 1), ROLES);
    private static final Model MODEL = ModelFile.fromBytes(ModelFile.toBytes(DAILY.model()), "the model");

    /** It begins at another time of day than training did. */
    private static final MemoryTable LATER = room(307, 400, HOURS, DAY, 1);

    /** Some rows of a room's record, which a heater and a cycle of some size drive. */
    private static MemoryTable room(int from, int to, double step, double period, double size) {
        Random random = new Random(1);
        Random noise = new Random(2);
        MemoryTable.Builder table =
                MemoryTable.builder("room", Column.dateTime("date"), Column.number("u"), Column.number("y"));
        double y = 0;
        for (int row = 0; row < to; row++) {
            double date = START + row * step;
            double u = random.nextDouble(-1, 1);
            double read = y + 0.01 * noise.nextGaussian();
            if (row >= from) {
                table.addAll(date, u, read);
            }
            y = 0.6 * y + u + size * Math.sin(2 * Math.PI * date / period + 1);
        }
        return table.build();
    }

    private static TrainingResult train(String settings, Table table, Roles roles) {
        return new Learner(Settings.of(settings)).train(SampleReader.read(table, null, roles));
    }

    private static double[] values(Prediction prediction) {
        MemoryTable values = MemoryTable.copyOf(prediction.values());
        return Oracle.vector(values.rows(), row -> values.number(row, 0));
    }

    /** Once the start is forgotten. */
    private static double rmse(Predictor predictor, MemoryTable truth) {
        double[] predicted = values(predictor.predict(truth, null));
        return Fields.rms(IntStream.range(20, truth.rows())
                .mapToDouble(row -> predicted[row] - truth.number(row, 2))
                .toArray());
    }

    @Test
    void theTimeOfDayIsFoundAndReadFromTheDatesOfAQuery() {
        assertThat(MODEL.cycles()).containsExactly(DAY);
        assertThat(DAILY.warnings()).anyMatch(warning -> warning.contains("follow the time of day"));
        assertThat(rmse(new Predictor(MODEL), LATER)).isLessThan(0.03);
    }

    @Test
    void theTimeOfYearIsFoundInWindowsOfDailyRows() {
        Roles windows =
                ROLES.toBuilder().windows(Windows.parse("quarter", "20d")).build();
        Model model =
                train("method=linear", room(0, 800, DAY, YEAR, 1), windows).model();
        assertThat(model.cycles()).containsExactly(YEAR);
        assertThat(rmse(new Predictor(model), room(900, 1200, DAY, YEAR, 1))).isLessThan(0.03);
    }

    @Test
    void aCarriedStateTheFilterAndABacktestKeepTheDate() {
        Predictor predictor = new Predictor(MODEL);
        Table state = predictor.predict(room(307, 350, HOURS, DAY, 1), null).finalState();
        double[] whole = values(predictor.predict(LATER, null));
        assertThat(values(predictor.startingFrom(state).predict(room(350, 400, HOURS, DAY, 1), null)))
                .containsExactly(Arrays.copyOfRange(whole, 43, 93), within(1e-9));
        assertThat(rmse(predictor.readings(room(307, 330, HOURS, DAY, 1)), LATER))
                .isLessThan(0.03);

        MemoryTable errors = new Backtest("12h", "6h", null, 0)
                .run(MODEL, LATER, null)
                .tables()
                .get(0);
        assertThat(errors.number(errors.rows() - 1, errors.schema().find("RMSE")))
                .isLessThan(0.05);
    }

    @Test
    void aCycleIsFoundBesideDifferentStarts() {
        Random random = new Random(3);
        MemoryTable.Builder table = MemoryTable.builder(
                "rooms", Column.text("run"), Column.dateTime("date"), Column.number("u"), Column.number("y"));
        for (int run = 0; run < 12; run++) {
            double y = random.nextDouble(-20, 20);
            for (int row = 0; row < 36; row++) {
                double date = START + (65 * run + row) * HOURS;
                double u = random.nextDouble(-1, 1);
                table.add("r" + run).addAll(date, u, y);
                y = 0.8 * y + u + 0.5 * Math.sin(2 * Math.PI * date / DAY);
            }
        }
        TrainingResult result = train(
                "method=linear", table.build(), ROLES.toBuilder().sample("run").build());
        assertThat(result.model().cycles()).containsExactly(DAY);
        assertThat(result.model().usualStart()).isPresent();
        assertThat(result.verdict().overall().heldOut()).isLessThan(0.01);
    }

    @Test
    void noCycleIsKeptThatIsAbsentSeenTooBrieflyOrTurnedOff() {
        assertThat(List.of(
                        train("method=linear", room(0, 240, HOURS, DAY, 0), ROLES),
                        train("method=linear", room(0, 300, DAY, YEAR, 1), ROLES),
                        train("method=linear find-cycles=no", room(0, 240, HOURS, DAY, 1), ROLES)))
                .allMatch(result -> result.model().cycles().isEmpty());
    }

    @Test
    void aGivenPeriodHoldsButNotBesideAStateOfRest() {
        MemoryTable weekly = room(0, 240, HOURS, 7 * DAY, 1);
        Model model = train("method=linear cycles=604800", weekly, ROLES).model();
        assertThat(model.cycles()).containsExactly(7 * DAY);
        assertThat(rmse(new Predictor(model), room(307, 400, HOURS, 7 * DAY, 1)))
                .isLessThan(0.03);
        assertThatThrownBy(() -> train("cycles=604800 equilibrium=0", weekly, ROLES))
                .hasMessageContaining("has no state of rest");
    }
}
