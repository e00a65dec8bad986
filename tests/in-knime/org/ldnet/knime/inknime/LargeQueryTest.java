package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;
import org.knime.core.node.BufferedDataTable;

class LargeQueryTest extends FlowTest {
    private static final long ROWS = Long.getLong("ldnet.rows", 10_000_000);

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

        assertAccurate(predictor.table(0), row -> number(row, 3));
    }

    /** A hundred samples, interleaved and in no order of time. */
    @Test
    void streamsTenMillionRows() throws Exception {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(512L << 20);
        Step learner = flow.quickLearner(flow.source(Rows.rod())).execute();
        Step query = flow.source(Rows.of("run,time,x", ROWS, r ->
                        new Object[] {(int) (r % 100), r / 100 * 377 % 1000 / 50.0, r / 100_000 % 100 / 99.0}))
                .execute();
        Step inputs = flow.source(Rows.of("run,power", 100, r -> new Object[] {(int) r, 100.0 + r}));
        Step predictor = flow.predictor(learner, query).in(2, inputs, 0).set("picture", "none");
        flow.add(Flow.CONCATENATE).in(0, predictor, 0);
        Component component = Component.streamed(predictor);

        long start = System.nanoTime();
        component.execute();
        System.out.printf("Streamed %,d rows in %.0f s%n", ROWS, (System.nanoTime() - start) / 1e9);

        assertAccurate(component.table("Prediction (temperature)"), row -> 100 + number(row, 0));
    }

    private static void assertAccurate(BufferedDataTable table, ToDoubleFunction<DataRow> power) {
        assertThat(table.size()).isEqualTo(ROWS);
        double worst = 0;
        for (DataRow row : table) {
            double truth = Rows.temperature(power.applyAsDouble(row), number(row, 1), number(row, 2));
            worst = Math.max(worst, Math.abs(number(row, row.getNumCells() - 1) - truth));
        }
        assertThat(worst).isLessThan(2);
    }

    private static double number(DataRow row, int column) {
        return ((DoubleValue) row.getCell(column)).getDoubleValue();
    }
}
