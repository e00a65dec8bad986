package org.ldnet.cli.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.ldnet.cases.PodDeim;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Training;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Comparison;
import org.ldnet.engine.training.Learner;

/** The paper's comparison of methods on {@code aliev-panfilov}. */
final class Rivals {
    private static final List<Integer> DEIM_MODES = List.of(12, 24, 36, 48, 60);
    private static final String ROW = "%-20s %9s %9s %8s %8s %11s %13s";

    private Rivals() {}

    /**
     * Trains the methods for fixed points, each with the LDNet's budget.
     *
     * @param samples on the whole grid
     * @param ldnet the trained LDNet, whose range of outputs POD-DEIM's error is measured against
     */
    static List<Contender> train(Samples samples, TrainingSettings settings, Model ldnet, Console console) {
        TrainingSettings budget = settings.only(List.of(
                TrainingSettings.SECONDS,
                TrainingSettings.ITERATIONS,
                TrainingSettings.SEED,
                TrainingSettings.THREADS));
        List<Contender> rivals = new ArrayList<>();
        for (TrainingSettings method : Comparison.METHODS) {
            ModelKind kind = method.value(TrainingSettings.METHOD);
            if (kind != ModelKind.LDNET && kind != ModelKind.LINEAR) {
                console.note(ModelKind.label(method) + ":");
                TrainingSettings own = Recipes.baseline(TestCase.ALIEV_PANFILOV, kind)
                        .overriddenBy(method)
                        .overriddenBy(budget);
                rivals.add(
                        Contender.of(Training.run(new Learner(own).withoutVerdict(), samples, () -> false, console)));
            }
        }
        console.note("POD-DEIM: solving the full equations for snapshots.");
        long start = System.nanoTime();
        PodDeim.Bases bases = PodDeim.bases(samples.list(), Collections.max(DEIM_MODES));
        double seconds = (System.nanoTime() - start) / 1e9;
        for (int modes : DEIM_MODES) {
            rivals.add(new Contender(
                    "POD-DEIM, " + modes + " modes",
                    bases.with(modes)::predict,
                    Paper.NONE,
                    seconds,
                    new TestErrors(ldnet)));
        }
        return rivals;
    }

    static void report(List<Contender> contenders, Console console) {
        console.result("");
        console.result(ROW, "Method", "NRMSE", "paper", "Weights", "paper", "Training s", "ms per sample");
        for (Contender own : contenders) {
            Paper paper = Paper.rival(TestCase.ALIEV_PANFILOV, own.name());
            console.result(
                    ROW,
                    own.name(),
                    String.format(Locale.ROOT, "%.2e", own.errors().nrmse()),
                    paper.nrmse(),
                    own.weights(),
                    paper.weights(),
                    String.format(Locale.ROOT, "%.1f", own.seconds()),
                    String.format(Locale.ROOT, "%.1f", own.errors().millisecondsPerSample()));
        }
    }
}
