package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** From a solver's files to ParaView. */
class SimulationTest extends FlowTest {
    private static final Path RESULT = Path.of(System.getProperty("ldnet.root"))
            .resolve("engine/src/test/resources/org/ldnet/engine/io/simulation/calculix/text.frd");

    private Step reader() throws Exception {
        Path runs = Files.createDirectories(flow.folder.resolve("data/runs"));
        Files.copy(RESULT, runs.resolve("a.frd"));
        Files.copy(RESULT, runs.resolve("b.frd"));
        return flow.add(Flow.SIMULATION_READER).file("RELATIVE", "knime.workflow.data", "runs/a.frd");
    }

    @Test
    void theReaderTakesAFileOrItsFolderAndThinsIt() throws Exception {
        Step reader = reader().attempt();
        assertThat(reader.names(0)).startsWith("sample", "time", "x", "y", "z", "D1");
        assertThat(reader.numbers(0, "T")).hasSize(16).containsOnly(100, 60, 84);
        reader.set("scope", "folder")
                .set("sample", "run")
                .set("max-points", 2)
                .set("every-nth-time", 2)
                .attempt();
        assertThat(reader.texts(0, "run")).containsExactly("a", "a", "b", "b");
        assertThat(reader.file("LOCAL", "", flow.folder.resolve("data/runs").toString())
                        .set("scope", "chosen")
                        .attempt()
                        .texts(0, "run"))
                .hasSize(4);
        assertThat(reader.set("max-points", -1).refusal()).contains("0 for all");
    }

    @Test
    void theDataAreaAndAServersBanAreKept() throws Exception {
        assertThat(flow.add(Flow.SIMULATION_READER)
                        .file("RELATIVE", "knime.workflow.data", "../runs")
                        .refusal())
                .contains("outside");
        try (Flow job = Flow.onServer()) {
            assertThat(job.add(Flow.SIMULATION_READER)
                            .file("LOCAL", "", RESULT.toString())
                            .refusal())
                    .contains("local file system is not allowed");
        }
    }

    @Test
    void theWriterPutsThePredictorsNumbersOnTheMesh() throws Exception {
        Step reader = reader().set("scope", "folder").attempt();
        Step inputs = flow.source(Rows.of("sample,power", 2, r -> new Object[] {r == 0 ? "a" : "b", 1.0 + r}));
        Step learner = Flow.quick(flow.add(Flow.LEARNER).in(0, reader, 0).in(1, inputs, 0))
                .set("columns/sample", "sample")
                .set("columns/time", "time")
                .setList("columns/space", "x", "y", "z")
                .setList("columns/inputs", "power")
                .setList("columns/outputs", "T");
        double[] expected =
                flow.predictor(learner, reader).in(2, inputs, 0).execute().numbers(0, "Prediction (T)");
        Step writer = flow.add(Flow.PARAVIEW_WRITER)
                .in(0, learner, 0)
                .in(1, reader, 0)
                .in(2, inputs, 0)
                .execute();
        Step back = flow.add(Flow.SIMULATION_READER)
                .file("RELATIVE", "knime.workflow.data", "prediction_files")
                .attempt();
        assertThat(back.names(0)).endsWith("Prediction (T)", "T", "Error (T)");
        assertThat(back.numbers(0, "Prediction (T)")).containsExactly(expected, within(1e-4));

        Step again = flow.add(Flow.PARAVIEW_WRITER).in(0, learner, 0).in(2, inputs, 0);
        assertThat(again.attempt().message()).contains("exists");
        assertThat(again.set("overwrite", true).attempt().message()).contains("choose a mesh");
        again.set("mesh/path/path", "runs/a.frd")
                .set("grid-step", "0.25")
                .set("grid-duration", "0.5")
                .execute();
        assertThat(back.set("time", "t").attempt().numbers(0, "t")).hasSize(2 * 3 * 8);
        assertThat(writer.message()).doesNotContain("no point");
    }
}
