package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/** The budget, the threads, the learning curve and the best result so far of one training run. */
final class Run implements AutoCloseable {
    private static final int MOST_CURVE_POINTS = 4000;

    private final TrainingMonitor monitor;
    private final Consumer<List<Member>> onBest;
    private final Workers workers;
    private final double seconds;
    private final int iterations;
    private final long start = System.nanoTime();
    private final List<Progress> curve = new ArrayList<>();
    private List<Member> best = List.of();
    private double bestTraining = Double.NaN;
    private double bestValidation = Double.NaN;
    private double fraction;
    private int steps;
    private int reports;
    private int stride = 1;

    Run(TrainingSettings settings, TrainingMonitor monitor, Consumer<List<Member>> onBest) {
        this.monitor = monitor;
        this.onBest = onBest;
        seconds = settings.get(SECONDS).orElse(Double.POSITIVE_INFINITY);
        iterations = settings.get(ITERATIONS).orElse(Integer.MAX_VALUE);
        int threads = settings.get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        workers = new Workers(threads, () -> elapsed() >= seconds || monitor.stopRequested());
    }

    Workers workers() {
        return workers;
    }

    /** The limit on each member's steps. */
    int iterations() {
        return iterations;
    }

    /** Whether the user has said how long to work. */
    boolean hasBudget() {
        return hasTimeLimit() || iterations < Integer.MAX_VALUE;
    }

    boolean hasTimeLimit() {
        return Double.isFinite(seconds);
    }

    /** The share of the budget that is gone, for a member that has taken this many steps. */
    double spent(int memberSteps) {
        return Math.max(elapsed() / seconds, (double) memberSteps / iterations);
    }

    /** Why the workers refused to go on. */
    StopReason interruption() {
        return monitor.stopRequested() ? StopReason.REQUESTED : StopReason.TIME_LIMIT;
    }

    /** Adds steps to the count and a point to the curve. The errors are squared. */
    void report(int newSteps, double training, double validation, double done, String activity) {
        steps += newSteps;
        fraction = Math.min(1, Math.max(fraction, Math.max(done, spent(0))));
        Progress point = new Progress(steps, elapsed(), Math.sqrt(training), Math.sqrt(validation), fraction, activity);
        if (reports++ % stride == 0) {
            curve.add(point);
        }
        if (curve.size() == MOST_CURVE_POINTS) {
            for (int i = 0; i < MOST_CURVE_POINTS / 2; i++) {
                curve.remove(i + 1);
            }
            stride *= 2;
        }
        monitor.progress(point);
    }

    /** Makes these members the result unless better ones come. A validation error of NaN keeps the last one. */
    void keep(List<Member> members, double training, double validation) {
        best = List.copyOf(members);
        bestTraining = training;
        bestValidation = Double.isNaN(validation) ? bestValidation : validation;
        onBest.accept(best);
    }

    List<Member> best() {
        return best;
    }

    List<Progress> curve() {
        return curve;
    }

    /** The totals, with the errors of the best members. */
    Progress summary() {
        return new Progress(steps, elapsed(), Math.sqrt(bestTraining), Math.sqrt(bestValidation), 1, "done");
    }

    private double elapsed() {
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() {
        workers.close();
    }
}
