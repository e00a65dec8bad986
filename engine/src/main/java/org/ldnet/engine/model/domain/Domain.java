package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Scale;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Snapshots;

/**
 * What the training data spanned and how it is scaled, in the user's units.
 *
 * @param axes the coordinates, then the point inputs
 * @param horizon the longest training sample's duration; 1 if all are observed at time zero alone
 * @param anchors {@code [anchor][axis]}, scaled: where a sample's first observations are read for its starting state
 * @param dimensions how many of the axes are coordinates
 * @param steady whether there is no time
 * @param modes those of the fields; null unless they are on fixed points and were compressed
 * @param usualStart the {@link FirstFrame#features} from which a run without first observations starts; null if it must have them, or none are read
 */
public record Domain(
        List<Column> axes,
        List<Column> inputs,
        List<Column> outputs,
        double horizon,
        double[][] anchors,
        Coverage coverage,
        int dimensions,
        boolean steady,
        @Nullable ModeTable modes,
        double @Nullable [] usualStart) {
    /** Without a usual start. */
    public Domain(
            List<Column> axes,
            List<Column> inputs,
            List<Column> outputs,
            double horizon,
            double[][] anchors,
            Coverage coverage,
            int dimensions,
            boolean steady,
            @Nullable ModeTable modes) {
        this(axes, inputs, outputs, horizon, anchors, coverage, dimensions, steady, modes, null);
    }

    /** With a time, and without point inputs. */
    public Domain(
            List<Column> axes,
            List<Column> inputs,
            List<Column> outputs,
            double horizon,
            double[][] anchors,
            Coverage coverage) {
        this(axes, inputs, outputs, horizon, anchors, coverage, axes.size(), false, null);
    }

    /** With {@code log}, an output is learned as its logarithm, and the center and width are the logarithm's. One that is {@code floored} is never predicted below zero. */
    public record Column(
            String name, double min, double max, double center, double width, boolean log, boolean floored) {
        public Column(String name, double min, double max, double center, double width) {
            this(name, min, max, center, width, false, false);
        }

        public double apply(double value) {
            return (learned(value) - center) / width;
        }

        /** A value on the scale on which it is learned. One that has no logarithm counts as the least in training. */
        public double learned(double value) {
            return log ? StrictMath.log(value <= 0 ? min : value) : value;
        }

        /** Puts the first of some values on the floor if they lie below it. */
        public void raise(double[] values, int count) {
            for (int i = 0; floored && i < count; i++) {
                values[i] = Math.max(0, values[i]);
            }
        }

        private Column holding(DoubleSummaryStatistics values) {
            return new Column(
                    name, Math.min(min, values.getMin()), Math.max(max, values.getMax()), center, width, log, floored);
        }

        private Column withFloor(boolean wanted) {
            return new Column(name, min, max, center, width, log, wanted);
        }

        private Column logarithmic() {
            double low = StrictMath.log(min);
            double high = StrictMath.log(max);
            return new Column(name, min, max, (low + high) / 2, high > low ? (high - low) / 2 : 1, true, false);
        }

        /** From 0 at the least value to 1 at the greatest. */
        double share(double value) {
            return max > min ? (value - min) / (max - min) : 0;
        }
    }

    public static Domain of(Samples samples, Normalization normalization) {
        List<Sample> list = samples.forScales().list();
        Roles roles = samples.encoding().roles();
        List<String> axisNames = roles.pointColumns();
        List<String> inputNames = samples.encoding().inputNames();
        List<String> outputNames = roles.outputs();
        List<Column> axes = IntStream.range(0, axisNames.size())
                .mapToObj(i -> column(axisNames.get(i), normalization.coordinate(i), list, s -> s.coordinates()[i]))
                .toList();
        List<Column> inputs = IntStream.range(0, inputNames.size())
                .mapToObj(i -> column(
                        inputNames.get(i),
                        normalization.input(i),
                        list,
                        s -> valuesUpTo(s.inputs().get(i), s.horizon())))
                .toList();
        List<Column> outputs = IntStream.range(0, outputNames.size())
                .mapToObj(i -> column(outputNames.get(i), normalization.output(i), list, s -> s.outputs()[i]))
                .toList();
        double horizon = list.stream().mapToDouble(Sample::horizon).max().orElse(0);
        return new Domain(
                axes,
                inputs,
                outputs,
                horizon > 0 ? horizon : 1,
                FirstFrame.anchors(list, axes),
                Coverage.of(
                        list,
                        axes.subList(0, roles.space().size()),
                        RelationSearch.of(list, inputs, Combinations.owners(samples.encoding()))),
                roles.space().size(),
                roles.isSteady(),
                samples.snapshots().map(Snapshots::table).orElse(null));
    }

    /** For further training: the inputs' ranges and combinations take in these samples, on the same scales. */
    public Domain widened(Samples samples) {
        List<Sample> list = samples.forScales().list();
        List<Column> wider = IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i)
                        .holding(list.stream()
                                .flatMapToDouble(
                                        s -> Arrays.stream(valuesUpTo(s.inputs().get(i), s.horizon())))
                                .summaryStatistics()))
                .toList();
        Coverage covered = coverage.with(
                new Widening(coverage.combinations(), inputs, wider)
                        .covering(list, Combinations.owners(samples.encoding())),
                list);
        return new Domain(axes, wider, outputs, horizon, anchors, covered, dimensions, steady, modes, usualStart);
    }

    /** With another table of the same modes, such as one at other points. */
    public Domain with(ModeTable table) {
        return new Domain(axes, inputs, outputs, horizon, anchors, coverage, dimensions, steady, table, usualStart);
    }

    public Domain withUsualStart(double @Nullable [] features) {
        return new Domain(axes, inputs, outputs, horizon, anchors, coverage, dimensions, steady, modes, features);
    }

    /** A column for each mode's coefficient. Its width is its output's range, so the scaled errors' squares add up to the squared NRMSE. */
    public List<Column> coefficients() {
        List<ModeTable.Basis> bases = Objects.requireNonNull(modes).outputs();
        double[] ranges = errorScales(false);
        return IntStream.range(0, outputs.size())
                .mapToObj(output -> Collections.nCopies(
                        bases.get(output).rank(), new Column(outputs.get(output).name(), 0, 0, 0, ranges[output])))
                .flatMap(List::stream)
                .toList();
    }

    /** Each input's least and greatest value. */
    public double[][] inputRanges() {
        return inputs.stream()
                .map(input -> new double[] {input.min(), input.max()})
                .toArray(double[][]::new);
    }

    /** The axes that are coordinates. */
    public List<Column> space() {
        return axes.subList(0, dimensions);
    }

    /** With these outputs, by number, learned as logarithms. They must be positive. */
    public Domain withLogarithms(IntPredicate chosen) {
        List<Column> scaled = IntStream.range(0, outputs.size())
                .mapToObj(i -> chosen.test(i) ? outputs.get(i).logarithmic() : outputs.get(i))
                .toList();
        return new Domain(axes, inputs, scaled, horizon, anchors, coverage, dimensions, steady, modes, usualStart);
    }

    /** With a floor under these outputs, by number, and under no other. */
    public Domain withFloors(IntPredicate chosen) {
        List<Column> floored = IntStream.range(0, outputs.size())
                .mapToObj(i -> outputs.get(i).withFloor(chosen.test(i)))
                .toList();
        return new Domain(axes, inputs, floored, horizon, anchors, coverage, dimensions, steady, modes, usualStart);
    }

    /** The paper's y_norm for each output: its own range, or the range of all outputs together. */
    public double[] errorScales(boolean shared) {
        double all = outputs.stream().mapToDouble(Column::max).max().orElse(0)
                - outputs.stream().mapToDouble(Column::min).min().orElse(0);
        return outputs.stream()
                .mapToDouble(output ->
                        shared && !output.log() ? all : output.learned(output.max()) - output.learned(output.min()))
                .map(range -> range > 0 ? range : 1)
                .toArray();
    }

    /** A point's coordinates as the networks see them. */
    double[] scaled(double[][] coordinates, int row) {
        return scaled(axes, coordinates, row);
    }

    public static double[] scaled(List<Column> axes, double[][] coordinates, int row) {
        double[] point = new double[axes.size()];
        Arrays.setAll(point, axis -> axes.get(axis).apply(coordinates[axis][row]));
        return point;
    }

    /** A signal's values at its knots and at both ends. Those after the last observation have trained nothing. */
    private static double[] valuesUpTo(Signal signal, double horizon) {
        DoubleStream knots = Arrays.stream(signal.times()).filter(time -> time > 0 && time < horizon);
        return DoubleStream.concat(DoubleStream.of(0, horizon), knots)
                .map(signal::at)
                .toArray();
    }

    private static Column column(String name, Scale scale, List<Sample> samples, Function<Sample, double[]> values) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (Sample sample : samples) {
            for (double value : values.apply(sample)) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }
        return min <= max
                ? new Column(name, min, max, scale.center(), scale.width())
                : new Column(name, 0, 0, scale.center(), scale.width());
    }
}
