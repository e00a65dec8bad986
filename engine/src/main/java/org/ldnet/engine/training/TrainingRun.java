package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Timekeeper;
import org.ldnet.engine.settings.TrainingSettings;

/** The budget, the threads, the learning curve and the least errors of one training run. */
public final class TrainingRun implements Timekeeper, AutoCloseable {
    private static final int MOST_CURVE_POINTS = 4000;

    private final TrainingMonitor monitor;

    private final Workers workers;
    private final double seconds;
    private final int iterations;
    private final long start = System.nanoTime();
    private final List<Progress> curve = new ArrayList<>();

    private double bestTraining = Double.NaN;
    private double bestValidation = Double.NaN;
    private Progress last = new Progress(0, 0, Double.NaN, Double.NaN, 0, "");
    private double estimate = Double.POSITIVE_INFINITY;
    private int steps;
    private Runnable onProgress = () -> {};
    private int reports;
    private int stride = 1;

    public TrainingRun(TrainingSettings settings, TrainingMonitor monitor) {
        this.monitor = monitor;

        seconds = settings.get(SECONDS).orElse(Double.POSITIVE_INFINITY);
        iterations = settings.get(ITERATIONS).orElse(Integer.MAX_VALUE);
        int threads = settings.get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        workers = new Workers(threads, () -> elapsed() >= seconds || monitor.stopRequested());
    }

    public Workers workers() {
        return workers;
    }

    /** The limit on each member's steps. */
    public int iterations() {
        return iterations;
    }

    /** Whether the user has said how long to work. */
    public boolean hasBudget() {
        return Double.isFinite(seconds) || iterations < Integer.MAX_VALUE;
    }

    /** The time limit; infinite if there is none. */
    public double seconds() {
        return seconds;
    }

    /** The share of the budget that is gone, for a member that has taken this many steps. */
    public double spent(int memberSteps) {
        return Math.max(elapsed() / seconds, (double) memberSteps / iterations);
    }

    /** It moves on at the pace that would use up the rest in those seconds, so it never falls, and {@link TimeLeft} reads them back. */
    @Override
    public double shareDone(double secondsLeft) {
        estimate = Double.isFinite(secondsLeft) ? secondsLeft : estimate;
        double gone = elapsed() - last.seconds();
        return last.fraction() + (gone > 0 ? (1 - last.fraction()) * gone / (gone + estimate) : 0);
    }

    /** Adds steps to the count and a point to the curve. */
    @Override
    public void report(int newSteps, double training, double validation, double done, String activity) {
        steps += newSteps;
        tell(training, validation, done, activity);
        if (reports++ % stride == 0) {
            curve.add(last);
        }
        if (curve.size() == MOST_CURVE_POINTS) {
            for (int i = 0; i < MOST_CURVE_POINTS / 2; i++) {
                curve.remove(i + 1);
            }
            stride *= 2;
        }
    }

    /** Tells the monitor how far a long piece of work has come, with the last errors. At most once a second. */
    @Override
    public void tick(double done, String activity) {
        if (elapsed() >= last.seconds() + 1) {
            tell(last.trainingError(), last.validationError(), done, activity);
        }
    }

    private void tell(double training, double validation, double done, String activity) {
        double fraction = Math.min(1, Math.max(last.fraction(), Math.max(done, spent(0))));
        last = new Progress(steps, elapsed(), training, validation, fraction, activity);
        monitor.progress(last);
    }

    /** Notes the errors of the best model so far. A validation error of NaN keeps the last one. */
    public void keep(double training, double validation) {
        bestTraining = training;
        bestValidation = Double.isNaN(validation) ? bestValidation : validation;
    }

    void onProgress(Runnable action) {
        onProgress = action;
    }

    @Override
    public void progressed() {
        onProgress.run();
    }

    @Override
    public boolean stopRequested() {
        return monitor.stopRequested();
    }

    /** For a training within this one, whose steps join this run's curve. */
    TrainingMonitor relay() {
        int before = steps;
        double done = last.fraction();
        return new TrainingMonitor() {
            @Override
            public void progress(Progress own) {
                report(
                        before + own.step() - steps,
                        own.trainingError(),
                        own.validationError(),
                        done + (1 - done) * own.fraction(),
                        own.activity());
            }

            @Override
            public boolean stopRequested() {
                return monitor.stopRequested();
            }
        };
    }

    /** Ends the schedule here if the time is up or a stop is requested. Work on the workers needs no such call. */
    public void checkStop() {
        workers.run(1, (task, worker) -> {});
    }

    /** Runs a schedule to its end, or until the time is up or a stop is requested. */
    public StopReason follow(Supplier<StopReason> schedule) {
        try {
            return schedule.get();
        } catch (Workers.Stopped e) {
            return monitor.stopRequested() ? StopReason.REQUESTED : StopReason.TIME_LIMIT;
        }
    }

    /** The run's result, with its totals and its curve. */
    public Trained result(Model model, StopReason reason, int memberSteps) {
        Progress summary = new Progress(steps, elapsed(), bestTraining, bestValidation, 1, "done");
        return new Trained(model, reason, summary, memberSteps, List.copyOf(curve));
    }

    /** The seconds since the run began. */
    @Override
    public double elapsed() {
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() {
        workers.close();
    }
}
