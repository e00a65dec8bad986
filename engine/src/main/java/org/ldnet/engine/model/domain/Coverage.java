package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

/**
 * What the training data covered beyond its ranges.
 *
 * @param points {@code [point][axis]}, in the user's units: one observed point from each cell of a coarse grid that has
 *     any; none if they are not known
 * @param ongoing whether it was one record whose inputs came and went many times, so that its length is no limit
 * @param constantInputs whether no input changed within a sample
 * @param combinations those of the inputs
 * @param motions one for each input signal; none if they are not known
 */
public record Coverage(
        double[][] points,
        boolean ongoing,
        boolean constantInputs,
        Combinations combinations,
        List<InputMotion> motions) {
    /** For a model from a file that does not tell. */
    public static final Coverage UNKNOWN = new Coverage(new double[0][], false, false);

    /** Along each axis. A cell's diagonal must be shorter than the least reach of a {@link Footprint}. */
    private static final int CELLS = 20;

    /** How often an input crosses its mean in an ongoing record: two full cycles. */
    private static final int CROSSINGS = 4;

    /** How far, in shares of its training range, a value may lie outside it and still count as covered. */
    static final double MARGIN = 0.1;

    private static final double ROUNDING = 1e-9;

    /** With any combination of inputs. */
    public Coverage(double[][] points, boolean ongoing, boolean constantInputs) {
        this(points, ongoing, constantInputs, Combinations.ANY);
    }

    /** Without the inputs' motions. */
    public Coverage(double[][] points, boolean ongoing, boolean constantInputs, Combinations combinations) {
        this(points, ongoing, constantInputs, combinations, List.of());
    }

    /** After further training on some samples. */
    Coverage with(Combinations other, List<Sample> samples) {
        return new Coverage(
                points,
                ongoing,
                constantInputs,
                other,
                IntStream.range(0, motions.size())
                        .mapToObj(input -> motions.get(input).with(samples, input))
                        .toList());
    }

    /** The least and the greatest value that count as covered by a range in training. */
    public static double[] range(double min, double max) {
        double margin = MARGIN * (max - min) + ROUNDING * Math.abs(max);
        return new double[] {min - margin, max + margin};
    }

    /** The longest duration that is covered. A record that goes on has no limit, unless the model reads the clock. */
    public double duration(double horizon, boolean readsClock) {
        return ongoing && !readsClock ? Double.POSITIVE_INFINITY : (1 + MARGIN) * horizon;
    }

    static Coverage of(List<Sample> samples, List<Domain.Column> axes, Combinations combinations) {
        boolean ongoing = samples.size() == 1
                && samples.get(0).horizon() > 0
                && samples.get(0).inputs().stream()
                        .anyMatch(input -> crossings(input, samples.get(0).horizon()) >= CROSSINGS);
        boolean constant =
                samples.stream().flatMap(sample -> sample.inputs().stream()).allMatch(Signal::isConstant);
        List<InputMotion> motions = IntStream.range(
                        0, samples.isEmpty() ? 0 : samples.get(0).inputs().size())
                .mapToObj(input -> InputMotion.of(samples, input))
                .toList();
        return new Coverage(
                axes.isEmpty() ? new double[0][] : points(samples, axes), ongoing, constant, combinations, motions);
    }

    private static double[][] points(List<Sample> samples, List<Domain.Column> axes) {
        boolean[] taken = new boolean[(int) Math.pow(CELLS, axes.size())];
        Map<Integer, double[]> points = new TreeMap<>();
        for (Sample sample : samples) {
            for (int row = 0; row < sample.rows(); row++) {
                int cell = 0;
                for (int axis = 0; axis < axes.size(); axis++) {
                    double share = axes.get(axis).share(sample.coordinates()[axis][row]);
                    cell = cell * CELLS + Math.min(CELLS - 1, (int) (share * CELLS));
                }
                if (!taken[cell]) {
                    taken[cell] = true;
                    int own = row;
                    points.put(
                            cell,
                            Arrays.stream(sample.coordinates(), 0, axes.size())
                                    .mapToDouble(axis -> axis[own])
                                    .toArray());
                }
            }
        }
        return points.values().toArray(double[][]::new);
    }

    private static long crossings(Signal input, double horizon) {
        double mean = input.mean(0, horizon);
        double[] values = input.values();
        return IntStream.range(1, values.length)
                .filter(knot -> input.times()[knot] <= horizon && (values[knot] > mean) != (values[knot - 1] > mean))
                .count();
    }
}
