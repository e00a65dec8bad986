package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.FIND_STEPS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.StepInputs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** Settles how the data is read before a race, since all its entries must read it alike. */
public final class Interpretation {
    /** Of the user's time, on top of it. */
    private static final double TIME_SHARE = 0.2;

    private Interpretation() {}

    /** The job with the inputs held that prove to be steps. A continued model keeps its own reading. */
    public static TrainingJob of(TrainingJob job, BooleanSupplier stopRequested) {
        TrainingSettings settings = job.settings();
        boolean open = settings.value(FIND_STEPS)
                && job.earlier() == null
                && List.of(ModelKind.LDNET, ModelKind.LINEAR).contains(settings.value(METHOD))
                && settings.value(OPTIMIZER) != Optimizer.PAPER;
        if (!open || StepInputs.inDoubt(job.samples()).isEmpty()) {
            return job;
        }
        long start = System.nanoTime();
        double seconds = TIME_SHARE * settings.get(SECONDS).orElse(Double.POSITIVE_INFINITY);
        List<String> held;
        try (Workers workers = new Workers(
                settings.get(THREADS).orElse(Runtime.getRuntime().availableProcessors()),
                () -> stopRequested.getAsBoolean() || (System.nanoTime() - start) / 1e9 > seconds)) {
            held = new StepInputs(settings, job.observedSamples(), job.scales(), workers).find();
        }
        held.forEach(input -> job.warnings()
                .add(
                        "'%s' is held between its rows, since that predicts held-out data better than straight lines do. Name it as a step signal (hold), or turn off \"%s\" (%s)."
                                .formatted(Text.brief(input), FIND_STEPS.label(), FIND_STEPS)));
        return new TrainingJob(
                settings,
                job.samples().holding(held),
                job.validation().holding(held),
                job.normalization(),
                null,
                job.warnings());
    }
}
