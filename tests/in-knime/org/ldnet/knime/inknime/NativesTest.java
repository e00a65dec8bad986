package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Training in a KNIME that has a bundle with the name of the Deeplearning4J extension's libraries. */
class NativesTest extends FlowTest {
    @BeforeAll
    static void installTheNeighbour() throws Exception {
        Path folder = Files.createTempDirectory("dl4j");
        Files.createDirectories(folder.resolve("META-INF"));
        Files.write(
                folder.resolve(JarFile.MANIFEST_NAME),
                List.of(
                        "Manifest-Version: 1.0",
                        "Bundle-ManifestVersion: 2",
                        "Bundle-SymbolicName: org.knime.ext.dl4j.libs"));
        Bundle neighbour =
                FrameworkUtil.getBundle(NativesTest.class).getBundleContext().installBundle("reference:file:" + folder);
        neighbour.start();
    }

    @Test
    void ourNd4jLibraryIsNotLoaded() throws Exception {
        Path maps = Path.of("/proc/self/maps");
        assumeTrue(Files.exists(maps), "The libraries clash only on Linux");

        assertThat(flow.quickLearner(flow.source(Rows.rod())).execute().message())
                .doesNotContain("plain Java");
        assertThat(Files.readAllLines(maps))
                .anyMatch(line -> line.contains("openblas"))
                .noneMatch(line -> line.contains("nd4jcpu"));
    }

    @Test
    void threeLearnersWithMoreThreadsThanOpenBlasHasBuffersAgree() throws Exception {
        Step rod = flow.source(Rows.rod());
        List<Step> learners = new ArrayList<>();
        for (String threads : List.of("1", "64", "64", "64")) {
            learners.add(flow.quickLearner(rod).set("training/iterations", "5").set("training/threads", threads));
        }
        flow.executeAll();

        assertThat(learners.stream()
                        .map(learner -> learner.model().fingerprint())
                        .distinct())
                .hasSize(1);
    }
}
