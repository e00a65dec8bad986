package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeAndBundleInformationPersistor;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.util.LoadVersion;

class ExamplesTest {
    @BeforeAll
    static void updateOnRequest() throws Exception {
        if (Boolean.getBoolean("ldnet.update")) {
            Examples.writeAll();
        }
    }

    @Test
    void everyExampleHasATest() throws IOException {
        try (Stream<Path> files = Files.list(Examples.FOLDER)) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".knwf", ""))
                            .filter(name -> !AnalysisExamples.ALL.contains(name)))
                    .containsExactlyInAnyOrder(
                            Examples.TRAIN,
                            Examples.SCORE,
                            Examples.TUNE,
                            Examples.COMPARE,
                            Examples.DATES,
                            SharedExample.NAME,
                            RetrainExample.NAME,
                            MeshExample.NAME);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Examples.TRAIN,
                Examples.SCORE,
                Examples.TUNE,
                Examples.COMPARE,
                Examples.DATES,
                MeshExample.NAME,
                SharedExample.NAME,
                AnalysisExamples.FORECAST,
                AnalysisExamples.BACKTEST,
                AnalysisExamples.CALIBRATE,
                AnalysisExamples.OPTIMIZE,
                AnalysisExamples.RANK,
                AnalysisExamples.PLAN,
                AnalysisExamples.PLACE,
                RetrainExample.NAME
            })
    void isForTheOldestKnimeNamesOurFeatureAndHasNoTimeLimit(String name) throws Exception {
        Path folder = Examples.unpack(name);
        assertThat(read(folder.resolve("workflow.knime")).getString("created_by"))
                .isEqualTo(Examples.OLDEST_KNIME);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.endsWith("settings.xml")).toList()) {
                NodeSettingsRO node = read(file);
                if (node.getString("factory", "").startsWith("org.ldnet")) {
                    assertThat(NodeAndBundleInformationPersistor.load(node, LoadVersion.latest())
                                    .getFeatureSymbolicName())
                            .contains(Examples.FEATURE);
                    assertThat(Files.readString(file)).doesNotContainPattern("key=\"seconds\"[^>]*value=\"\\d");
                }
            }
        }
    }

    private static NodeSettingsRO read(Path file) throws IOException {
        return NodeSettings.loadFromXML(Files.newInputStream(file));
    }

    @Test
    void startsFromACsvFile() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.DATES))) {
            flow.executeAll();
            assertThat(flow.find(Flow.METRICS).numbers(0, "RMSE")[0]).isLessThan(0.6);
            ViewTest.check("example-lake", flow.find(Flow.PREDICTOR), 2);
        }
    }

    /** Its picture is the guide's. */
    @Test
    void theTrainingExamplesLearnerShowsItsColumns() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.TRAIN))) {
            assertThat(new Dialog(flow.find(Flow.LEARNER)).render("example-learner-dialog", 900, false))
                    .contains("Inputs", "amplitude", "phase");
        }
    }

    @Test
    void trainsAndEvaluates() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.TRAIN))) {
            flow.executeAll();
            assertThat(flow.find(Flow.METRICS).numbers(0, "NRMSE")[0]).isLessThan(0.1);
            assertThat(flow.find(Flow.METRICS).table(1).size()).isEqualTo(10);
            assertThat(flow.folder.resolve("data/model.ldnet")).isNotEmptyFile();
            ViewTest.check("example-learner", flow.find(Flow.LEARNER), 2);
            ViewTest.check("example-predictor", flow.find(Flow.PREDICTOR), 2);
            ViewTest.check("example-metrics", flow.find(Flow.METRICS), 2);
        }
    }

    @Test
    void tunes() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.TUNE))) {
            flow.executeAll();
            assertThat(flow.find(Flow.METRICS).numbers(0, "NRMSE")[0]).isLessThan(0.1);
            ViewTest.check("example-tuner", flow.find(Flow.TUNER), 3);
        }
    }

    @Test
    void comparesMethods() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.COMPARE))) {
            flow.executeAll();
            double[] errors = flow.find(Flow.BASELINE).numbers(2, "Test NRMSE");
            assertThat(errors).hasSize(7).doesNotContain(Double.NaN);
            assertThat(flow.find(Flow.METRICS).numbers(0, "NRMSE")[0]).isCloseTo(errors[1], within(1e-12));
            ViewTest.check("example-comparison", flow.find(Flow.BASELINE), 3);
        }
    }

    @Test
    void scoresNewInputs() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(Examples.SCORE))) {
            flow.executeAll();
            assertThat(flow.find(Flow.PREDICTOR).numbers(0, "Prediction (z)"))
                    .hasSize(51 * 21)
                    .doesNotContain(Double.NaN);
        }
    }
}
