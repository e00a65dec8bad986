package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;

class LargeQueryTest extends FlowTest {
    private static final long ROWS = 10_000_000;

    @Test
    void stopsOnCancelAndThenPredictsTenMillionRows() throws Exception {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(512L << 20);
        Step learner = flow.quickLearner(flow.source(Rows.rod())).execute();
        Step query = flow.source(Rows.of("run,time,x,power", ROWS, r ->
                        new Object[] {(int) (r / 100_000), r / 100 % 1000 / 50.0, r % 100 / 99.0, 100.0 + r / 100_000}))
                .execute();
        Step predictor = flow.predictor(learner, query);
        predictor.cancelOnce(text -> text.matches(".*Row \\d{6,} of.*"));

        long start = System.nanoTime();
        predictor.execute();
        System.out.printf("Predicted %,d rows in %.0f s%n", ROWS, (System.nanoTime() - start) / 1e9);

        assertThat(predictor.table(0).size()).isEqualTo(ROWS);
        double worst = 0;
        for (DataRow row : predictor.table(0)) {
            double truth = Rows.temperature(number(row, 3), number(row, 1), number(row, 2));
            worst = Math.max(worst, Math.abs(number(row, 4) - truth));
        }
        assertThat(worst).isLessThan(2);
    }

    private static double number(DataRow row, int column) {
        return ((DoubleValue) row.getCell(column)).getDoubleValue();
    }
}
