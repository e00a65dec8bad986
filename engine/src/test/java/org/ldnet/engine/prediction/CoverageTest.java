package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

/** What counts as covered by training in space and in time. */
class CoverageTest {
    private static final Roles ROLES = Roles.builder()
            .time("t")
            .space(List.of("x", "y"))
            .inputs(List.of("u"))
            .outputs(List.of("z"))
            .build();
    private static final DoubleUnaryOperator SEASONS = Math::sin;

    /** Sensors along both middle lines of a square room. */
    private static final double[][] CROSS = IntStream.range(0, 22)
            .mapToObj(i -> i < 11 ? new double[] {i, 5} : new double[] {5, i - 11})
            .toArray(double[][]::new);

    @TempDir
    private Path folder;

    @Test
    void aCornerWithoutSensorsIsMarkedAndLeftOffTheDefaultGrid() throws IOException {
        Model model = trained(table(CROSS, 30, SEASONS), Map.of());

        Prediction prediction = marking(model).predict(table(new double[][] {{0, 0}, {2.5, 5.5}}, 1, SEASONS), null);

        assertThat(marks(prediction)).containsExactly("coordinates", null);
        assertThat(prediction.warnings())
                .singleElement()
                .asString()
                .contains("1 row lie far from every training point");
        MemoryTable inputs = table(new double[][] {{0, 0}}, 2, SEASONS);
        assertThat(marks(marking(model).predictGrid(Grid.parse(null, "5", null), inputs)))
                .hasSizeBetween(41 * 41 / 3, 2 * 41 * 41 / 3)
                .containsOnlyNulls();
        assertThat(marks(marking(model).predictGrid(Grid.parse("11", "5", null), inputs)))
                .hasSize(121)
                .contains("coordinates");
    }

    @Test
    void aPredictionFarBeyondTheValuesOfTrainingIsMarked() {
        Model model = new Learner(Settings.of("method=linear"))
                .train(Fields.waves(8, 1))
                .model();
        MemoryTable.Builder query = MemoryTable.builder(
                "query", Stream.of("run", "t", "x", "u").map(Column::number).toArray(Column[]::new));

        Prediction prediction = marking(model)
                .predict(query.addAll(1, 0, 0.6, 5).addAll(1, 2, 0.6, 5).build(), null);

        assertThat(marks(prediction))
                .satisfiesExactly(
                        start -> assertThat(start).doesNotContain("outputs"),
                        end -> assertThat(end).contains("outputs"));
        assertThat(prediction.warnings())
                .anyMatch(warning -> warning.contains("values of training in 1 row (first: 'a')"));
    }

    @Test
    void theSpaceBetweenAGridsLinesIsCovered() throws IOException {
        double[][] lines = IntStream.range(0, 60)
                .mapToObj(i -> new double[] {i % 2, i / 2})
                .toArray(double[][]::new);

        Prediction prediction = marking(trained(table(lines, 5, SEASONS), Map.of()))
                .predict(table(new double[][] {{0.5, 13.5}}, 1, SEASONS), null);

        assertThat(marks(prediction)).containsOnlyNulls();
    }

    @Test
    void oneLongRecordHasNoHorizonUnlessTheModelReadsTheTime() throws IOException {
        double[][] point = {{1, 1}};
        MemoryTable later = table(point, 120, SEASONS);

        assertThat(horizonIsMarked(trained(table(point, 40, SEASONS), Map.of()), later))
                .isFalse();
        assertThat(horizonIsMarked(trained(table(point, 40, SEASONS), Map.of("time-input", "true")), later))
                .isTrue();
        assertThat(horizonIsMarked(trained(table(point, 40, t -> t < 5 ? 0 : 1), Map.of()), later))
                .isTrue();
    }

    @Test
    void noForecastStartsFromAPlaceholder() throws IOException {
        Model model = trained(table(CROSS, 30, SEASONS), Map.of("initial-state", "true"));
        MemoryTable.Builder query = MemoryTable.builder(table(CROSS, 1, SEASONS).schema());
        query.addAll(0, 5, 5, 0, -9999).addAll(1, 5, 5, 0, 5).addAll(2, 5, 5, 0, Double.NaN);

        Prediction prediction = new Predictor(model).predict(query.build(), null);

        MemoryTable values = MemoryTable.copyOf(prediction.values());
        assertThat(values.number(0, 0)).isNaN();
        assertThat(values.number(2, 0)).isFinite();
        assertThat(prediction.warnings()).anyMatch(warning -> warning.contains("-9999"));
    }

    private static boolean horizonIsMarked(Model model, MemoryTable query) {
        Prediction prediction = marking(model).predict(query, null);
        boolean marked = marks(prediction).stream().anyMatch(mark -> mark != null && mark.contains("horizon"));
        assertThat(prediction.warnings().stream().anyMatch(warning -> warning.contains("times as long")))
                .isEqualTo(marked);
        return marked;
    }

    private static Predictor marking(Model model) {
        return new Predictor(model).extras(new Extras(false, null, true));
    }

    private static List<String> marks(Prediction prediction) {
        MemoryTable values = MemoryTable.copyOf(prediction.values());
        return IntStream.range(0, values.rows())
                .mapToObj(row -> values.text(row, 1))
                .toList();
    }

    /** After a trip through its file. */
    private Model trained(MemoryTable table, Map<String, String> settings) throws IOException {
        TrainingSettings quick = TrainingSettings.fromMap(Map.of(
                "iterations",
                "1",
                "members",
                "1",
                "alpha",
                "1e-4",
                "latent",
                "1",
                "threads",
                "1",
                "optimizer",
                "adam"));
        Learner learner = new Learner(quick.overriddenBy(TrainingSettings.fromMap(settings))).withoutVerdict();
        ModelFile.write(learner.train(SampleReader.read(table, null, ROLES)).model(), folder.resolve("m.ldnet"));
        return ModelFile.read(folder.resolve("m.ldnet"));
    }

    private static MemoryTable table(double[][] points, int times, DoubleUnaryOperator input) {
        MemoryTable.Builder table = MemoryTable.builder(
                "table",
                Column.number("t"),
                Column.number("x"),
                Column.number("y"),
                Column.number("u"),
                Column.number("z"));
        for (int t = 0; t < times; t++) {
            for (double[] point : points) {
                table.addAll(t, point[0], point[1], input.applyAsDouble(t), point[0] + Math.sin(t - 0.5));
            }
        }
        return table.build();
    }
}
