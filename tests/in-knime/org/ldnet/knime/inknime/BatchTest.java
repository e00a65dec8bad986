package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.knime.core.node.KNIMEConstants;

class BatchTest {
    /** The options are those of docs/prediction.md. */
    @Test
    void scoresInKnimesBatchExecutorAgainAndAgain() throws Exception {
        assumeTrue(KNIMEConstants.VERSION.startsWith("5.8."), "The batch executor left KNIME's core in 5.9.0");
        Method batch =
                Class.forName("org.knime.core.node.workflow.BatchExecutor").getMethod("mainRun", String[].class);
        Path folder = Examples.unpack(Examples.SCORE);
        Path inputs = folder.resolve("data/new-inputs.csv");
        for (int times : new int[] {51, 11}) {
            Files.write(inputs, Files.readAllLines(inputs).subList(0, 1 + times));
            assertThat((Integer)
                            batch.invoke(null, (Object) new String[] {"-reset", "-nosave", "-workflowDir=" + folder}))
                    .isZero();
            assertThat(Files.readAllLines(folder.resolve("data/predictions.csv")))
                    .hasSize(1 + times * 21);
        }
    }
}
