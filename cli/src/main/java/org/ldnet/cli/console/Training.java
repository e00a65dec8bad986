package org.ldnet.cli.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;

/** Runs a learner with a progress bar, and describes the result. */
public final class Training {
    private Training() {}

    public static TrainingResult run(Learner learner, Samples samples, BooleanSupplier stop, Console console) {
        console.note("Training on %s in %s."
                .formatted(
                        Text.count(samples.observations(), "observation"),
                        Text.count(samples.list().size(), "sample")));
        TrainingResult result = learner.monitor(monitor(stop, console)).train(samples);
        result.warnings().stream()
                .filter(warning -> !samples.warnings().contains(warning))
                .forEach(console::warn);
        return result;
    }

    public static TrainingMonitor monitor(BooleanSupplier stop, Console console) {
        return new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                console.progress(
                        progress.fraction(),
                        progress.activity() + errors(", NRMSE", progress.trainingError(), progress.validationError()));
            }

            @Override
            public boolean stopRequested() {
                return stop.getAsBoolean();
            }
        };
    }

    /** The errors that are known, after a heading; empty if none is. */
    public static String errors(String heading, double training, double heldOut) {
        List<String> parts = new ArrayList<>();
        if (!Double.isNaN(training)) {
            parts.add(String.format(Locale.ROOT, "%.2e train", training));
        }
        if (!Double.isNaN(heldOut)) {
            parts.add(String.format(Locale.ROOT, "%.2e held out", heldOut));
        }
        return parts.isEmpty() ? "" : heading + " " + String.join(", ", parts);
    }
}
