package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;

/** The nodes that name files. */
class FilesTest extends FlowTest {
    private static final String BAN = "Direct access to the local file system is not allowed";

    @Test
    void aModelPassesThroughTheCommandLinesFile() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step learner = flow.quickLearner(rod);
        Path file = flow.folder.resolve("new/rod.ldnet");
        flow.add(Flow.LDNET_WRITER)
                .in(0, learner, 0)
                .file("LOCAL", "", file.toString())
                .execute();
        assertThat(file).hasBinaryContent(ModelFile.toBytes(learner.model()));

        Step read = flow.predictor(flow.add(Flow.LDNET_READER).file("LOCAL", "", file.toString()), rod)
                .execute();
        assertThat(read.numbers(0, "Prediction (temperature)"))
                .isEqualTo(flow.predictor(learner, rod).execute().numbers(0, "Prediction (temperature)"));
    }

    @Test
    void knimeUrlsAreWrittenAndRead() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        flow.add(Flow.LDNET_WRITER).in(0, learner, 0).execute();
        Step reader = flow.add(Flow.LDNET_READER).file("CUSTOM_URL", "1000", "knime://knime.workflow/data/model.ldnet");
        flow.add(Flow.ONNX_WRITER)
                .in(0, reader, 0)
                .set("file", "knime://knime.workflow/data/rod.onnx")
                .execute();

        assertThat(flow.folder.resolve("data/rod.onnx")).hasBinaryContent(OnnxExport.toBytes(learner.model()));

        flow.add(Flow.ONNX_WRITER)
                .in(0, reader, 0)
                .set("file", "knime://knime.workflow.data/as shown.onnx")
                .execute();
        assertThat(flow.folder.resolve("data/as shown.onnx")).isNotEmptyFile();
    }

    @Test
    void theReaderSaysWhatIsWrongWithAFile() throws Exception {
        Step reader = flow.add(Flow.LDNET_READER);
        assertThat(reader.refusal()).contains("No file is chosen");
        assertThat(reader.file("RELATIVE", Flow.DATA_AREA, "lost.ldnet").refusal())
                .contains("lost.ldnet does not exist");
        Path text = Files.writeString(flow.folder.resolve("text.ldnet"), "time,value");
        assertThat(reader.file("LOCAL", "", text.toString()).refusal()).contains("text.ldnet", "not");
    }

    @Test
    void aServersBanOnLocalFilesHolds() throws Exception {
        try (Flow job = Flow.onServer()) {
            Step rod = job.source(Rows.rod());
            Step learner = job.quickLearner(rod);
            Path local = flow.folder.resolve("model");
            for (String name : List.of(local.toString(), local.toUri().toString())) {
                assertThat(job.add(Flow.ONNX_WRITER)
                                .in(0, learner, 0)
                                .set("file", name)
                                .refusal())
                        .contains(BAN);
            }
            assertThat(job.add(Flow.LDNET_WRITER)
                            .in(0, learner, 0)
                            .file("LOCAL", "", local.toString())
                            .refusal())
                    .contains(BAN);
            assertThat(job.add(Flow.LDNET_READER)
                            .file("LOCAL", "", local.toString())
                            .refusal())
                    .contains(BAN);
            for (String key : List.of("journal", "spark-home", "spark-jar")) {
                assertThat(job.add(Flow.TUNER)
                                .in(0, rod, 0)
                                .set("tuning/" + key, local.toString())
                                .refusal())
                        .contains(BAN);
            }
            job.add(Flow.ONNX_WRITER).in(0, learner, 0).execute();
            assertThat(job.folder.resolve("data/model.onnx")).isNotEmptyFile();
        }
    }
}
