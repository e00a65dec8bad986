package org.ldnet.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.ldnet.engine.Ldnet;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.settings.TrainingSettings;

/** One training of the guard. The seed fixes the data and the training. */
record Problem(Family family, int runs, int seed) {
    static final Ldnet LDNET = new Ldnet(ReadOptions.DEFAULT, warning -> {});

    Dataset data() {
        return family.generate(runs, new Random(1000L * seed + runs));
    }

    /** Trains with only the roles, these settings and the seed, and scores noisy test runs. */
    Outcome solve(TrainingSettings settings) {
        Dataset data = data();
        return solve(data, data.roles(), settings);
    }

    /** The test error over the noise with an expert's flag; NaN for a family that has none. */
    double errorWithFlag(TrainingSettings settings) {
        if (!(family instanceof Trait trait)) {
            return Double.NaN;
        }
        Dataset data = data();
        Roles roles = trait.expert(data.roles().toBuilder()).build();
        TrainingSettings flagged = trait.expert(settings);
        return roles.equals(data.roles()) && flagged.equals(settings)
                ? Double.NaN
                : solve(data, roles, flagged).error();
    }

    /** Writes the tables into a folder of their own, and returns that. The readings are what a model may see of the test. */
    Path write(Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(family.key() + "-" + runs + "-" + seed));
        Dataset data = data();
        LDNET.save(data.training(), folder.resolve("train.csv"));
        LDNET.save(data.test(), folder.resolve("test.csv"));
        if (data.inputs() != null) {
            LDNET.save(data.inputs(), folder.resolve("inputs.csv"));
        }
        if (family == Trait.STARTS) {
            LDNET.save(data.firstRows(), folder.resolve("readings.csv"));
        }
        return folder;
    }

    private Outcome solve(Dataset data, Roles roles, TrainingSettings settings) {
        double start = processorSeconds();
        Model model = LDNET.train(data.training(), data.inputs(), roles, settings.withText("seed", "" + seed));
        double seconds = processorSeconds() - start;
        Predictions predictions = Predictions.of(LDNET.predict(model, data.test(), data.inputs()), roles);
        Verdict verdict = model.verdict().orElseThrow();
        return new Outcome(
                this,
                predictions.rmse() / data.noise(),
                verdict.overall().heldOut() / data.noise(),
                verdict.expected() / data.noise(),
                verdict.grade().text(),
                seconds,
                predictions.deviation() / data.noise(),
                family == Trait.FLOOR ? predictions.negatives() : 0,
                Double.NaN,
                Rivals.NONE);
    }

    private static double processorSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
