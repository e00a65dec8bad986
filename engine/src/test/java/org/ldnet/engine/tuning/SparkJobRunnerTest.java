package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a shell stands in for the driver")
class SparkJobRunnerTest {
    private static int slots(Integer wanted) throws Exception {
        List<String> driver = List.of("sh", "-c", "echo \"$0\"; cat >/dev/null", TrialRunner.REPLY + "slots 2");
        try (SparkJobRunner runner = new SparkJobRunner(driver, new byte[0], wanted)) {
            while (runner.slots() == 0) {
                runner.poll(100);
            }
            return runner.slots();
        }
    }

    @Test
    void aGivenNumberOfSlotsReplacesTheClustersCores() throws Exception {
        assertThat(slots(null)).isEqualTo(2);
        assertThat(slots(40)).isEqualTo(40);
    }
}
