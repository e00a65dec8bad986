package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.training.RaceJson;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "a shell stands in for the driver")
class SparkJobRunnerTest {
    private static int slots(Integer wanted) throws Exception {
        List<String> driver = List.of("sh", "-c", "echo \"$0\"; cat >/dev/null", TrialRunner.REPLY + "slots 2");
        try (SparkJobRunner runner = new SparkJobRunner(driver, new byte[0], RaceJson.gson(null), wanted)) {
            // The driver never answers the job.
            Job job = new Job(
                    1,
                    0,
                    0,
                    new Candidate("", new ModelSpec(Toy.TRAINING)),
                    0,
                    null,
                    1,
                    new PathFit.Allowance(1, 1, true, false, true));
            assertThat(runner.run(List.of(job), () -> runner.slots() > 0, () -> {}))
                    .containsExactly(JobResult.STOPPED);
            return runner.slots();
        }
    }

    @Test
    void aGivenNumberOfSlotsReplacesTheClustersCores() throws Exception {
        assertThat(slots(null)).isEqualTo(2);
        assertThat(slots(40)).isEqualTo(40);
    }
}
