package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortUtil;
import org.ldnet.engine.data.Scale;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.NormalizationPortObject;

/**
 * What release 1.0 stored must load for ever. The files are in the form of KNIME's Model Writer; -Dldnet.update=true
 * writes only those that are missing. The stored model is the one in the scoring example.
 */
class StoredPortsTest extends FlowTest {
    private static final Path FOLDER = Flow.ROOT.resolve("tests/fixtures");

    static PortObject stored(String name, PortObject today) throws Exception {
        File file = FOLDER.resolve(name).toFile();
        if (Boolean.getBoolean("ldnet.update") && !file.exists()) {
            Files.createDirectories(FOLDER);
            PortUtil.writeObjectToFile(today, file, new ExecutionMonitor());
        }
        return PortUtil.readObjectFromFile(file, new ExecutionMonitor());
    }

    @Test
    void readsANormalisation() throws Exception {
        Step normalizer =
                flow.add(Flow.NORMALIZER).in(0, flow.source(Rows.rod()), 0).execute();
        NormalizationPortObject port = (NormalizationPortObject) stored("normalization-1.zip", normalizer.out(2));

        assertThat(port.normalization().scales())
                .containsEntry("x", new Scale(0.5, 0.5))
                .containsEntry("power", new Scale(150, 50));
        assertThat(port.getSpec().encoding().roles().outputs()).containsExactly("temperature");
        assertThat(normalizer
                        .table(0)
                        .getSpec()
                        .getColumnSpec("power")
                        .getProperties()
                        .getProperty("org.ldnet.scale.v1"))
                .isEqualTo("150.0 50.0");
    }

    @Test
    void readsHyperparameters() throws Exception {
        TrainingSettings settings =
                TrainingSettings.fromMap(Map.of("latent", "3", "dynamics", "9,9", "mask", "höhe * (1 - höhe)"));

        assertThat(((HyperparametersPortObject)
                                stored("hyperparameters-1.zip", new HyperparametersPortObject(settings)))
                        .settings())
                .isEqualTo(settings);
    }
}
