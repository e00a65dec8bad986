package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.prediction.quantity.FieldQuantity;

/**
 * What the sensors are to tell, and the few points at which that is scored: first some from all over the field, then for a
 * quantity some from all over its region, and last the places of its extremes in the trials, each as often as it holds one.
 *
 * @param fields the outputs whose whole fields are wanted; none if a quantity is
 * @param fieldEnd where the field's points end
 * @param regionEnd where the region's points end
 */
record SensorGoal(
        List<Integer> fields, @Nullable Quantity quantity, List<double[]> points, int fieldEnd, int regionEnd) {
    private static final int SAMPLED_POINTS = 200;
    private static final int PEAKS_PER_TRIAL = 3;

    static SensorGoal of(TypicalRuns runs, List<Trial> trials, List<Integer> fields, @Nullable Quantity quantity) {
        List<double[]> points = new ArrayList<>(sample(runs.points(), SAMPLED_POINTS));
        int fieldEnd = points.size();
        FieldQuantity field = quantity == null ? null : quantity.field();
        if (quantity == null || field == null) {
            return new SensorGoal(fields, null, points, fieldEnd, fieldEnd);
        }
        List<double[]> region = Arrays.stream(field.select(Site.coordinates(runs.points())))
                .mapToObj(runs.points()::get)
                .toList();
        points.addAll(sample(region, SAMPLED_POINTS));
        int regionEnd = points.size();
        if (quantity.extreme() != 0) {
            Probe probe = Probe.of(runs.model(), region);
            trials.forEach(trial -> peaks(probe, trial, quantity).forEach(peak -> points.add(region.get(peak))));
        }
        return new SensorGoal(List.of(), quantity, points, fieldEnd, regionEnd);
    }

    private static IntStream peaks(Probe probe, Trial trial, Quantity quantity) {
        Simulation truth = trial.truth(probe.model());
        int[] scored = trial.scored();
        return IntStream.rangeClosed(1, PEAKS_PER_TRIAL)
                .mapToDouble(i -> trial.clocks()[scored[i * (scored.length - 1) / PEAKS_PER_TRIAL]])
                .mapToInt(clock -> quantity.peak(probe.read(truth, clock)[quantity.index()]));
    }

    /** All of a short list, or else a random part that is always the same. */
    static <T> List<T> sample(List<T> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        List<T> mixed = new ArrayList<>(all);
        Collections.shuffle(mixed, new Random(1));
        return mixed.subList(0, most);
    }

    /** The mean of an output over the points from one number to before another. */
    record Target(int output, int from, int to) {}

    /** The values whose errors the sensors should make small, in the mean square. */
    List<Target> targets() {
        if (quantity == null) {
            return fields.stream()
                    .flatMap(output -> single(output, 0, fieldEnd))
                    .toList();
        }
        return quantity.extreme() == 0
                ? List.of(new Target(quantity.index(), fieldEnd, regionEnd))
                : single(quantity.index(), regionEnd, points.size()).toList();
    }

    private static Stream<Target> single(int output, int from, int to) {
        return IntStream.range(from, to).mapToObj(point -> new Target(output, point, point + 1));
    }

    /**
     * The squared errors at one time: the mean of each output's over the field, and then the quantity's.
     *
     * @param truth {@code [output][point]}, beginning with these points, as does the estimate
     */
    double[] squaredErrors(double[][] truth, double[][] estimate) {
        double[] squares = new double[truth.length + (quantity == null ? 0 : 1)];
        for (int output = 0; output < truth.length; output++) {
            for (int point = 0; point < fieldEnd; point++) {
                double error = truth[output][point] - estimate[output][point];
                squares[output] += error * error / fieldEnd;
            }
        }
        if (quantity != null) {
            double error = quantity.of(Arrays.copyOfRange(truth[quantity.index()], fieldEnd, points.size()))
                    - quantity.of(Arrays.copyOfRange(estimate[quantity.index()], fieldEnd, points.size()));
            squares[truth.length] = error * error;
        }
        return squares;
    }

    /** The output that matters first. */
    int output() {
        return quantity == null ? fields.get(0) : quantity.index();
    }

    /** Whether the quantity counts only at a trial's end. */
    boolean isFinal() {
        return quantity != null && quantity.kind() == Quantity.Kind.LAST;
    }
}
