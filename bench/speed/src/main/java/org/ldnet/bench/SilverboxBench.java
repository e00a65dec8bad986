package org.ldnet.bench;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.Ldnet;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

/** The engine's side of the race on the silverbox, told as much as the peer is, printed as JSON: {@code FOLDER SECONDS}. */
public final class SilverboxBench {
    private static final int UNSCORED_TEST_ROWS = 500;
    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .inputs(List.of("u"))
            .outputs(List.of("y"))
            .build();

    private SilverboxBench() {}

    public static void main(String[] words) {
        Samples training = read(Path.of(words[0], "train.csv.gz"));
        TrainingSettings settings = TrainingSettings.defaults()
                .with(TrainingSettings.MEMBERS, 1)
                .with(TrainingSettings.LATENT, 2)
                .with(TrainingSettings.LINEAR_PATH, true)
                .with(TrainingSettings.ALPHA, 0.0)
                .with(TrainingSettings.DT, training.list().get(0).times()[1])
                .with(TrainingSettings.SECONDS, Double.parseDouble(words[1]));
        Backend.best();
        Stopwatch watch = new Stopwatch();
        Model model = new Learner(settings).withoutVerdict().train(training).model();
        watch.stop();
        Sample test = read(Path.of(words[0], "test.csv.gz")).list().stream()
                .filter(run -> run.id().equals("multisine"))
                .findFirst()
                .orElseThrow();
        // A limit that ends training before its first result may leave a model that diverges.
        double[] predicted = Divergence.ifBounded(() -> model.predict(test)[0]).orElse(new double[test.rows()]);
        double[] errors = Arrays.copyOfRange(
                MathArrays.ebeSubtract(predicted, test.outputs()[0]), UNSCORED_TEST_ROWS, test.rows());
        System.out.println(new Gson().toJson(watch.with(MathArrays.safeNorm(errors) / Math.sqrt(errors.length))));
    }

    private static Samples read(Path file) {
        return SampleReader.read(new Ldnet().read(file), null, ROLES);
    }
}
