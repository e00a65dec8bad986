package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.BufferedDataTable;

/** The Predictor in a streamed component gives what it gives outside one. */
class StreamingTest extends FlowTest {
    private static final String PREDICTION = "Prediction (temperature)";

    private Step learner;

    @BeforeEach
    void train() throws Exception {
        learner = flow.quickLearner(flow.source(Rows.rod()))
                .set("training/iterations", "2")
                .execute();
    }

    /** Three samples, interleaved and in no order of time, up to well past training. One row has no point. */
    private Step query(int rows) throws Exception {
        return flow.csv(
                "run,time,x,temperature",
                rows,
                r -> "%s,%s,%s,".formatted(r % 3, r * 37 % 101 * 0.3, r == 5 ? "NA" : r % 7 / 6.0));
    }

    /** Also of a sample that the query does not ask for. */
    private Step signals() throws Exception {
        return flow.csv("run,time,power", 4 * 31, r -> "%s,%s,%s".formatted(r / 31, r % 31, 120 + r * 7 % 40));
    }

    private Step predictor(Step query, Step inputs, String picture) throws Exception {
        Step predictor = flow.predictor(learner, query).set("picture", picture).set("mark-outside", true);
        return inputs == null ? predictor : predictor.in(2, inputs, 0);
    }

    private Component streamed(Step predictor) throws Exception {
        flow.add(Flow.CONCATENATE).in(0, predictor, 0);
        flow.add(Flow.CONCATENATE).in(0, predictor, 1);
        return Component.streamed(predictor);
    }

    private static List<String> lines(BufferedDataTable table) {
        List<String> lines = new ArrayList<>();
        table.getSpec().forEach(column -> lines.add(column.getName() + " " + column.getType()));
        table.forEach(row -> lines.add(row.getKey() + " " + row.stream().toList()));
        return lines;
    }

    private void assertSame(Step query, Step inputs, String picture) throws Exception {
        Step plain = predictor(query, inputs, picture).execute();
        Component streamed = streamed(predictor(query, inputs, picture)).execute();
        assertThat(lines(streamed.table(PREDICTION))).isEqualTo(lines(plain.table(0)));
        assertThat(lines(streamed.table("Latent value"))).isEqualTo(lines(plain.table(1)));
        assertThat(streamed.message()).isEqualTo(plain.message());
    }

    @Test
    void interleavedRowsInAnyOrderGiveThePlainResult() throws Exception {
        assertSame(query(300), signals(), "none");
        assertSame(query(300), flow.csv("run,power", 3, r -> r + "," + (120 + 20 * r)), "latent");
        assertSame(query(0), signals(), "none");
    }

    @Test
    void whatCannotStreamGivesThePlainResult() throws Exception {
        assertSame(query(30), signals(), "field");
        assertSame(flow.source(Rows.rod().first(210)), null, "none");
        assertSame(query(30), flow.csv("run,time,power", 0, r -> ""), "none");
        Step grid = flow.add(Flow.PREDICTOR).in(0, learner, 0).in(2, signals(), 0);
        assertThat(streamed(grid.set("grid-points", "2").set("grid-step", "10"))
                        .execute()
                        .table(PREDICTION)
                        .size())
                .isEqualTo(4 * 4 * 2);
    }

    /** Only a node that has predicted rows before it has read all can meet this. */
    @Test
    void aLateRowThatWouldChangeEarlierPredictionsIsRefused() throws Exception {
        Step query = flow.csv("run,time,x", 3, r -> "1,%s,0.5".formatted(5 - 4 * r));
        Step inputs = flow.csv("run,power", 1, r -> "1,120");
        Component streamed = streamed(predictor(query, inputs, "none")).attempt();
        assertThat(streamed.node().getNodeContainerState().isExecuted()).isFalse();
        assertThat(streamed.message()).contains("cannot be streamed", "sample '1'");
    }
}
