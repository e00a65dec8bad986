package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Snapshot;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RunErrors;

/**
 * The errors of every held-out run on a mesh. A model with a table of all nodes is measured at all of them. Any other is measured on the
 * samples' rows, which hold each run's extremes and otherwise lie at points of its own.
 *
 * @param rmse of each output at all nodes; empty if it was measured on rows
 */
record MeshErrors(Optional<double[]> rmse, List<RunErrors> runs) {
    static final MeshErrors NONE = new MeshErrors(Optional.empty(), List.of());

    /** @param truth the fields of the held-out samples */
    static MeshErrors of(List<HeldOut> parts, Snapshots truth) {
        Model first = parts.get(0).model();
        boolean whole = !truth.isThinned()
                && first.modes()
                        .filter(table -> Arrays.deepEquals(
                                table.nodes().coordinates(),
                                truth.table().nodes().coordinates()))
                        .isPresent();
        List<String> outputs = first.encoding().roles().outputs();
        List<RunErrors> runs = new ArrayList<>();
        double[] squares = new double[outputs.size()];
        long frames = 0;
        float[][][] work = new float[2][whole ? truth.table().batch() : 0]
                [truth.table().nodes().size()];
        for (HeldOut part : parts) {
            for (Sample sample : part.fold().heldOut()) {
                double[][] figures = whole ? atNodes(part.model(), sample, truth, work) : atRows(part, sample);
                for (int output = 0; output < squares.length; output++) {
                    double[] own = figures[output];
                    squares[output] += own[0];
                    if (Double.isFinite(StatUtils.sum(own))) {
                        runs.add(new RunErrors(sample.id(), outputs.get(output), own[1], own[2], own[3]));
                    }
                }
                frames += sample.frames();
            }
        }
        double count = (double) frames;
        return new MeshErrors(
                Optional.of(Arrays.stream(squares)
                                .map(sum -> Math.sqrt(sum / count))
                                .toArray())
                        .filter(all -> whole),
                runs);
    }

    /** For each output: the frames' mean squared errors together, the largest error, the peak and the predicted peak. */
    private static double[][] atNodes(Model model, Sample sample, Snapshots truth, float[][][] work) {
        ModeTable table = model.modes().orElseThrow();
        List<double[]> predicted = model.simulate(sample, sample.horizon()).coefficients(sample.times());
        List<Snapshot> observed = truth.of(sample);
        double[][] figures = new double[table.outputs().size()][];
        for (int output = 0; output < figures.length; output++) {
            int own = output;
            double[] base = table.outputs().get(output).base();
            double[] otherBase = truth.table().outputs().get(output).base();
            double[] sums = {
                observed.stream().mapToDouble(one -> one.residuals()[own]).sum(),
                0,
                observed.stream().mapToDouble(one -> one.peaks()[own]).max().orElseThrow(),
                Double.NEGATIVE_INFINITY
            };
            for (int from = 0; from < predicted.size(); from += work[0].length) {
                int to = Math.min(predicted.size(), from + work[0].length);
                Arrays.stream(work).flatMap(Arrays::stream).forEach(field -> Arrays.fill(field, 0));
                table.addModes(output, predicted.subList(from, to), work[0]);
                truth.table()
                        .addModes(
                                output,
                                observed.subList(from, to).stream()
                                        .map(Snapshot::coefficients)
                                        .toList(),
                                work[1]);
                for (int frame = 0; frame < to - from; frame++) {
                    compare(base, work[0][frame], otherBase, work[1][frame], sums);
                }
            }
            figures[output] = sums;
        }
        return figures;
    }

    private static void compare(double[] base, float[] predicted, double[] otherBase, float[] observed, double[] sums) {
        double squares = 0;
        double largest = sums[1];
        double peak = sums[3];
        for (int node = 0; node < base.length; node++) {
            double value = base[node] + predicted[node];
            double error = Math.abs(value - otherBase[node] - observed[node]);
            squares += error * error;
            largest = error > largest ? error : largest;
            peak = value > peak ? value : peak;
        }
        sums[0] += squares / base.length;
        sums[1] = largest;
        sums[3] = peak;
    }

    private static double[][] atRows(HeldOut part, Sample sample) {
        double[][] predicted = part.predict(sample);
        return IntStream.range(0, predicted.length)
                .mapToObj(output -> {
                    double[] truth = sample.outputs()[output];
                    double[] errors = Arrays.stream(MathArrays.ebeSubtract(predicted[output], truth))
                            .map(Math::abs)
                            .toArray();
                    return new double[] {
                        0, StatUtils.max(errors), StatUtils.max(truth), StatUtils.max(predicted[output])
                    };
                })
                .toArray(double[][]::new);
    }
}
