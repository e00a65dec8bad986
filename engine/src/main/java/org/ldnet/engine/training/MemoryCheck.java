package org.ldnet.engine.training;

import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.linalg.Backend;

/** Refuses, before any work, a model that could not be stored or whose matrices would not fit in memory. */
final class MemoryCheck {
    /** In all members together; the model file then stays within its limit. */
    static final long MAX_WEIGHTS = 7_000_000;

    /** What training works in beside its rows: their draws for scoring and for starts, which have a limit. */
    private static final long MOST_DRAWN = 100L << 20;

    private static final double HEAP_SHARE = 0.85;

    private MemoryCheck() {}

    /** @param copies how many folds each hold most of the rows again */
    static void checkRows(List<Sample> samples, int copies) {
        long bytes = samples.stream()
                .mapToLong(sample ->
                        (long) Double.BYTES * sample.rows() * (sample.coordinates().length + sample.outputs().length))
                .sum();
        long needed = (1 + copies) * bytes + Math.min(MOST_DRAWN, 2 * bytes);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > HEAP_SHARE * heap) {
            throw new BadInputException(
                    "Training on these rows needs a heap of %s MB, and Java has %s. Give Java more (-Xmx in JAVA_OPTS, or in knime.ini), or keep fewer samples, times or points."
                            .formatted((long) (needed / HEAP_SHARE) >> 20, heap >> 20));
        }
    }

    static void check(Architecture form, int members, List<Sample> samples, int threads) {
        long weights = form.weights();
        if (weights * members > MAX_WEIGHTS) {
            throw new BadInputException("The " + members + " members would have " + weights * members
                    + " weights, and the limit is " + MAX_WEIGHTS + ". Use fewer members or smaller networks.");
        }
        double horizon = samples.stream().mapToDouble(Sample::horizon).max().orElse(0);
        form.requireRoom(horizon, members);
        long bytes =
                Double.BYTES * weights * weights * OptimizerChoice.of(form).matrices(form.weights(), members, threads);
        // Native matrices lie outside the heap, and ND4J lets the process grow to a few times the heap's limit.
        double room = Runtime.getRuntime().maxMemory() * (Backend.best() == Backend.NATIVE ? 2 : 0.7);
        if (bytes > room) {
            throw new BadInputException("The optimiser would need " + (bytes >> 20) + " MB for " + members
                    + " member(s) of " + weights + " weights. Use smaller networks, fewer members or threads, or give"
                    + " Java more memory (-Xmx).");
        }
    }
}
