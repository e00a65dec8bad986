package org.ldnet.engine.prediction.filter;

import java.nio.BufferUnderflowException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Model;

/**
 * Corrects one sample's predictions with its readings. It only moves forward in time, and takes in a reading when it
 * gets there, so no reading can change an earlier prediction. For one thread.
 */
public final class Filter {
    /** The steps before the first reading in which the covariance takes its shape. */
    private static final int LEAD_IN = 100;
    /** The steps after which a record's unknown start is taken to be forgotten. */
    private static final int START_STEPS = 2000;
    /** In half-widths of a coordinate's range. */
    private static final double GRADIENT_STEP = 4e-6;

    /**
     * Both as {@code [output][point]}.
     *
     * @param widths the factors by which the readings change the width of prediction intervals; no rows unless asked for
     */
    public record Estimate(double[][] values, double[][] widths) {}

    /**
     * What is the same for all samples.
     *
     * @param sensorNoise the deviation that readings have on top of that of the training data
     * @param widths whether estimates have them
     */
    public record Setup(Model model, double sensorNoise, boolean widths) {}

    private final Setup setup;
    private final Model model;
    private final NoiseLevels levels;
    private final DoubleFunction<Stretch> stretches;
    private final double start;
    private final List<Measurement> readings;
    private final boolean forecasting;
    private int used;
    private double now = Double.NEGATIVE_INFINITY;
    private int frames;
    private int followed;
    /** Null until the first reading. */
    private @Nullable FilterBank bank;

    /**
     * @param stretches gives the simulation for a time from the start on
     * @param readings none before the start
     * @param memory an earlier filter's {@link #memory} at the start, or nothing
     */
    public Filter(
            Setup setup, DoubleFunction<Stretch> stretches, double start, List<Measurement> readings, double[] memory) {
        this(setup, stretches, start, false);
        this.readings.addAll(readings);
        if (memory.length > 0) {
            recall(DoubleBuffer.wrap(memory));
        }
        this.readings.sort(Measurement.ORDER);
    }

    private Filter(Setup setup, DoubleFunction<Stretch> stretches, double start, boolean forecasting) {
        this.setup = setup;
        this.stretches = stretches;
        this.start = start;
        this.forecasting = forecasting;
        model = setup.model();
        readings = new ArrayList<>();
        levels = new NoiseLevels(model, setup.sensorNoise());
    }

    /** A filter that goes on from here with no further reading, and with no later first observations either. */
    public Filter forecaster() {
        Filter copy = new Filter(new Setup(model, setup.sensorNoise(), false), stretches, start, true);
        copy.now = now;
        copy.bank = bank == null ? null : bank.forecaster();
        return copy;
    }

    /** The last time that it has moved to. */
    public double time() {
        return now;
    }

    /** What it holds of the sensors and the inputs at that time. */
    public Diagnosis diagnosis() {
        return bank == null ? Diagnosis.NONE : leader().diagnosis((double) followed / Math.max(1, frames));
    }

    private EnsembleFilter leader() {
        return Objects.requireNonNull(bank).leader();
    }

    /** Takes in the readings up to and at a time. False if none bears on that time, so that the model stands as it is. */
    public boolean moveTo(double time) {
        takeIn(time);
        advance(time, setup.widths() || used < readings.size());
        now = time;
        return bank != null;
    }

    /** At the time that {@link #moveTo} has accepted. */
    public Estimate estimate(double[][] coordinates, int count) {
        return leader().estimate(now, coordinates, count, setup.widths());
    }

    /** The derivative of each output along an axis at that time, by central differences. */
    public double[][] gradient(int axis, double[][] coordinates, int count) {
        double step = GRADIENT_STEP * model.domain().axes().get(axis).width();
        double[][] moved = coordinates.clone();
        moved[axis] = Arrays.stream(coordinates[axis]).map(x -> x + step).toArray();
        double[][] gradient = estimate(moved, count).values();
        moved[axis] = Arrays.stream(coordinates[axis]).map(x -> x - step).toArray();
        double[][] behind = estimate(moved, count).values();
        Arrays.setAll(
                gradient,
                output -> MathArrays.scale(0.5 / step, MathArrays.ebeSubtract(gradient[output], behind[output])));
        return gradient;
    }

    /** The first member's, at that time; none for a baseline. */
    public double[] latentStates() {
        return leader().latentStates(now);
    }

    /** The simulation that is being corrected at that time. */
    public Stretch stretch() {
        return leader().stretch();
    }

    private void takeIn(double until) {
        while (used < readings.size() && readings.get(used).time() <= until) {
            double time = readings.get(used).time();
            int first = used;
            while (used < readings.size() && readings.get(used).time() == time) {
                used++;
            }
            advance(time, true);
            FilterBank current = bank;
            if (current == null) {
                current = begin(time);
                bank = current;
            }
            current.correct(readings.subList(first, used));
            followed += current.leader().hypothesis().doubtsInputs() ? 1 : 0;
            frames++;
        }
    }

    /** Filters for the first reading. A model of one long record has never seen a start, so its own is a guess, as is a usual start. */
    private FilterBank begin(double time) {
        Stretch stretch = stretches.apply(time);
        double earliest = Math.max(start, stretch.origin());
        boolean guessed =
                (model.domain().coverage().ongoing() || stretch.simulation().hasUsualStart())
                        && start <= stretch.origin()
                        && time - earliest < START_STEPS * model.timeStep();
        double from = guessed ? earliest : Math.max(earliest, time - LEAD_IN * model.timeStep());
        EnsembleFilter usual = new EnsembleFilter(model, levels, Hypothesis.USUAL, stretch, from);
        FilterBank begun = FilterBank.begin(levels, usual, !guessed && from <= stretch.origin());
        if (guessed) {
            begun.doubtStates();
        }
        begun.advance(time, true);
        return begun;
    }

    private void advance(double time, boolean uncertain) {
        FilterBank current = bank;
        if (current == null) {
            return;
        }
        if (!model.needsObservations()) {
            while (time >= leader().stretch().to()) {
                Stretch last = leader().stretch();
                // The middle of the next window, since rounding may put its very start into this one.
                current.enter(stretches.apply(last.to() + 0.5 * (last.to() - last.from())), uncertain);
            }
        } else if (time >= leader().stretch().to() && !forecasting) {
            // New first observations have put the model right.
            bank = null;
            return;
        }
        current.advance(time, uncertain);
    }

    /**
     * What a later run needs to go on from a time that this filter has not passed: the readings from then on, and then the
     * states and covariances if there were earlier ones. Users store these numbers, so every layout must stay readable.
     */
    public double[] memory(double time) {
        takeIn(time - EnsembleFilter.ROUNDING * model.timeStep());
        advance(time, true);
        if (bank == null && used == readings.size()) {
            return new double[0];
        }
        DoubleStream.Builder out = DoubleStream.builder().add(readings.size() - used);
        readings.subList(used, readings.size()).forEach(reading -> reading.write(out));
        if (bank != null) {
            bank.write(out, time);
        }
        return out.build().toArray();
    }

    /** A reading that is given again counts once, with its new value. */
    private void recall(DoubleBuffer in) {
        Set<Measurement> given = new TreeSet<>(Measurement.ORDER);
        given.addAll(readings);
        String damaged =
                "The carried state's filter is damaged. Give the final state of this model's last run, unchanged,"
                        + " or start without one.";
        try {
            for (int left = (int) in.get(); left > 0; left--) {
                Measurement reading = Measurement.read(in, levels.axes(), levels.errors.size());
                if (!given.contains(reading)) {
                    readings.add(reading);
                }
            }
            if (in.hasRemaining()) {
                Stretch stretch = stretches.apply(start + EnsembleFilter.ROUNDING * model.timeStep());
                bank = FilterBank.read(in, model, levels, stretch, start);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new BadInputException(damaged, e);
        }
        if (in.hasRemaining()) {
            throw new BadInputException(damaged);
        }
    }
}
