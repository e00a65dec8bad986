package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Doubts;
import org.ldnet.engine.selection.Way;
import org.ldnet.engine.selection.WayRace;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** Settles how the data is read before a race, since all its entries must read it alike. */
public final class Interpretation {
    /** Of the user's time, on top of it. */
    private static final double TIME_SHARE = 0.2;

    private Interpretation() {}

    /** The job as it is read in the ways that prove better. A continued model keeps its own. */
    public static TrainingJob of(TrainingJob job, BooleanSupplier stopRequested) {
        TrainingSettings settings = job.settings();
        boolean open = job.earlier() == null
                && List.of(ModelKind.LDNET, ModelKind.LINEAR).contains(settings.value(METHOD))
                && settings.value(OPTIMIZER) != Optimizer.PAPER;
        if (!open) {
            return job;
        }
        Samples observed = job.observedSamples();
        Normalization scales = job.scales();
        List<Way> doubts = new ArrayList<>(Doubts.of(settings, observed, scales));
        // A cycle would rule out a table of modes, which the quick fits cannot stand in for.
        if (doubts.stream().anyMatch(Way.Cycle.class::isInstance)
                && Compressing.of(job).samples().snapshots().isPresent()) {
            doubts.removeIf(Way.Cycle.class::isInstance);
        }
        if (doubts.isEmpty()) {
            return job;
        }
        long start = System.nanoTime();
        double seconds = TIME_SHARE * settings.get(SECONDS).orElse(Double.POSITIVE_INFINITY);
        List<Way> ways;
        try (Workers workers = new Workers(
                settings.get(THREADS).orElse(Runtime.getRuntime().availableProcessors()),
                () -> stopRequested.getAsBoolean() || (System.nanoTime() - start) / 1e9 > seconds)) {
            ways = new WayRace(settings, observed, scales, doubts, workers).find();
        }
        ways.forEach(way -> job.warnings().add(way.finding()));
        return new TrainingJob(
                Way.settings(ways, settings),
                Way.samples(ways, job.samples()),
                Way.samples(ways, job.validation()),
                job.normalization(),
                null,
                job.warnings(),
                Way.settings(ways, TrainingSettings.defaults()).changed());
    }
}
