package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.HeatedBar;

class InputTableTest {
    /** Two runs that start at different times, with h on uneven knots of its own. */
    private static final Table GIVEN = MemoryTable.builder(
                    "given", Column.text("run"), Column.number("t"), Column.number("Q"), Column.number("h"))
            .add("a")
            .addAll(-1, 0.1, 1)
            .add("a")
            .addAll(0.7, 0.1, 1.5)
            .add("a")
            .addAll(3, 0.1, 0.8)
            .add("b")
            .addAll(10, 0.3, 0.9)
            .add("b")
            .addAll(13, 0, 0.9)
            .build();

    private static MemoryTable rows() {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int i = 1; i <= 12; i++) {
            rows.add("a").addAll(-1 + i / 3.0, 0, 2 * (1 - Math.exp(-i / 3.0)));
            rows.add("b").addAll(10 + i / 4.0, 0, 1 - Math.exp(-i / 4.0));
        }
        return rows.build();
    }

    private static double[] predicted(Model model, Answer answer) {
        MemoryTable inputs = answer.inputs().orElseThrow();
        assertThat(inputs.schema()).isEqualTo(InputTable.schema(model.encoding()));
        Prediction prediction = new Predictor(model).predict(rows(), inputs);
        double[] values = column(prediction.values(), Column.predictionName("T"));
        assertThat(prediction.warnings()).isEmpty();
        return values;
    }

    @ParameterizedTest
    @CsvSource({"P, ''", "P@4, ''", "P@4, 2"})
    void theBestInputsGiveThePredictorWhatTheOptimiserReached(String vary, String window) {
        Model model = HeatedBar.model(Windows.parse(window, null));
        Answer answer = new DesignOptimizer(List.of(vary), "mean(T)", true, List.of("max(T) <= 3"), null, false)
                .run(model, rows(), GIVEN);

        double[] values = predicted(model, answer);

        assertThat(column(answer.tables().get(1), "Reached"))
                .containsExactly(new double[] {StatUtils.mean(values), StatUtils.max(values)}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"P", "P@3"})
    void eachSamplesEstimatesGiveThePredictorTheFit(String unknown) {
        Model model = HeatedBar.model();
        Answer answer = new Calibrator(List.of(unknown), 0.9).run(model, rows(), GIVEN);

        double[] values = predicted(model, answer);

        double[] read = column(rows(), "T");
        double squares = 0;
        for (int row = 0; row < read.length; row++) {
            squares += Math.pow(values[row] - read[row], 2);
        }
        assertThat(column(answer.values(), "fit-rmse-T")[0])
                .isPositive()
                .isCloseTo(Math.sqrt(squares / read.length), within(1e-9));
    }

    @Test
    void aSampleThatLacksAnInputIsLeftOutWithAWarning() {
        Table given = MemoryTable.builder("given", Column.text("run"), Column.number("Q"), Column.number("h"))
                .add("a")
                .addAll(0, 1)
                .add("b")
                .addAll(0, Double.NaN)
                .build();

        Answer answer = new Calibrator(List.of("P"), 0.9).run(HeatedBar.model(), rows(), given);

        assertThat(answer.tables().get(0).rows()).isEqualTo(1);
        assertThat(answer.warnings()).anyMatch(warning -> warning.contains("'h' in sample 'b'"));
    }
}
