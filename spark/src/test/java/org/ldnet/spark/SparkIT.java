package org.ldnet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.tuning.Tuner;
import org.ldnet.engine.tuning.TuningMonitor;
import org.ldnet.engine.tuning.TuningResult;
import org.ldnet.engine.tuning.TuningSettings;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the cluster is started by shell scripts")
@Timeout(300)
class SparkIT {
    private static final int FIRST_STAGE = 8;
    private static final Samples SAMPLES = ExampleData.builder(TestCase.ADR_1B)
            .samples(6)
            .horizon(1)
            .points(4)
            .build()
            .read();
    private static final TrainingSettings TRAINING = TrainingSettings.fromMap(Map.of(
                    "latent",
                    "2",
                    "dynamics",
                    "4",
                    "reconstruction",
                    "6",
                    "dt",
                    "0.05",
                    "members",
                    "1",
                    "iterations",
                    "16"))
            .with(TrainingSettings.LINEAR_PATH, false);
    private static final TuningSettings TUNING =
            TuningSettings.fromMap(Map.of("trials", "9", "folds", "2", "rungs", "2", "rung-iterations", "3"));

    @Test
    void aSearchLosesAWorkerAndStillAccountsForEveryTrial(@TempDir Path folder) throws Exception {
        Path journal = folder.resolve("journal.jsonl");
        TuningResult result;
        try (Cluster cluster = new Cluster(folder.resolve("spark home"))) {
            String master = cluster.startMaster();
            Saboteur saboteur = new Saboteur(
                    cluster, Map.of("a", cluster.startWorker("a", master), "b", cluster.startWorker("b", master)));
            TuningSettings tuning = on(cluster, master).with(TuningSettings.JOURNAL, journal.toString());
            result = new Tuner(tuning, TRAINING).monitor(saboteur).tune(SAMPLES);

            assertThat(saboteur.victim).as("the worker that was killed").isNotEmpty();
            String survivor = saboteur.victim.equals("a") ? "b" : "a";
            assertThat(cluster.logged(survivor, "Running task 0.1"))
                    .as("tasks that were run again")
                    .isGreaterThanOrEqualTo(saboteur.unfinished(saboteur.victim));
            assertThat(cluster.logged(survivor, "Finished task")).isGreaterThan(3);
            assertThat(cluster.logged(survivor, "Started reading broadcast variable 0 "))
                    .as("times that the data was fetched")
                    .isEqualTo(1);
        }

        List<String> lines = Files.readAllLines(journal);
        assertThat(lines).noneMatch(line -> line.contains("\"failure\""));
        assertThat(result.trials()).isEqualTo(9);
        MemoryTable there = MemoryTable.copyOf(result.trialsTable());
        MemoryTable here =
                MemoryTable.copyOf(new Tuner(TUNING, TRAINING).tune(SAMPLES).trialsTable());
        int iterations = here.schema().find(TuningResult.ITERATIONS);
        int score = here.schema().find(TuningResult.SCORE);
        Set<Double> lengths = new HashSet<>();
        int compared = 0;
        // The first trial is the Learner's own race, which runs here.
        for (int row = 1; row < 9; row++) {
            String record = "\"trial\":" + (row + 1) + ",";
            assertThat(lines).filteredOn(line -> line.contains(record)).hasSize(1);
            lengths.add(there.number(row, iterations));
            // An executor takes a path up again from its weights alone, so only first stages agree to the bit.
            if (there.number(row, iterations) == FIRST_STAGE && here.number(row, iterations) == FIRST_STAGE) {
                assertThat(there.number(row, score)).isEqualTo(here.number(row, score));
                compared++;
            }
        }
        assertThat(lengths).as("some trials went up a rung").anyMatch(steps -> steps > FIRST_STAGE);
        assertThat(compared).isGreaterThan(3);
    }

    @Test
    void sparksOwnComplaintReachesTheUser(@TempDir Path folder) throws IOException {
        try (Cluster cluster = new Cluster(folder)) {
            assertThatThrownBy(() -> new Tuner(on(cluster, "nonsense"), TRAINING).tune(SAMPLES))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("Spark stopped before the search was over")
                    .hasMessageContaining("Master must either be yarn or start with");
        }
    }

    private static TuningSettings on(Cluster cluster, String master) {
        return TUNING.with(TuningSettings.SPARK, master)
                .with(TuningSettings.SPARK_HOME, cluster.home.toString())
                .with(TuningSettings.SPARK_JAR, System.getProperty("ldnet.spark.jar"));
    }

    /** Once a trial has a score, kills a worker that is in the middle of a task. */
    private static final class Saboteur implements TuningMonitor {
        String victim = "";
        private final Cluster cluster;
        private final Map<String, Process> workers;

        Saboteur(Cluster cluster, Map<String, Process> workers) {
            this.cluster = cluster;
            this.workers = workers;
        }

        @Override
        public void progress(double fraction, String activity) {
            if (victim.isEmpty() && fraction > 0) {
                workers.keySet().stream()
                        .filter(name -> unfinished(name) > 0)
                        .filter(name -> Cluster.killIf(workers.get(name), () -> unfinished(name) > 0))
                        .findFirst()
                        .ifPresent(name -> victim = name);
            }
        }

        long unfinished(String worker) {
            return cluster.logged(worker, "Running task") - cluster.logged(worker, "Finished task");
        }
    }
}
