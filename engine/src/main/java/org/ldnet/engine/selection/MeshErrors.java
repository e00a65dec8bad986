package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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
 * @param largest where the largest error of each of the runs was
 */
public record MeshErrors(Optional<double[]> rmse, List<RunErrors> runs, List<LargestError> largest) {
    public static final MeshErrors NONE = new MeshErrors(Optional.empty(), List.of(), List.of());

    /** Of one output of one run: the frames' mean squared errors together, the largest error, the peak and the predicted peak. */
    private record Figures(double squares, Optional<LargestError> largest, double peak, double predictedPeak) {}

    /** Gathers the figures at the nodes, frame by frame. */
    private static final class Tally {
        private double squares;
        private double largest;
        private int largestFrame;
        private int largestNode;
        private double peak = Double.NEGATIVE_INFINITY;

        void add(int frame, double[] base, float[] predicted, double[] otherBase, float[] observed) {
            double sum = 0;
            for (int node = 0; node < base.length; node++) {
                double value = base[node] + predicted[node];
                double error = Math.abs(value - otherBase[node] - observed[node]);
                sum += error * error;
                if (error > largest) {
                    largest = error;
                    largestFrame = frame;
                    largestNode = node;
                }
                if (value > peak) {
                    peak = value;
                }
            }
            squares += sum / base.length;
        }
    }

    /** Compares the predictions with the true fields of the held-out samples. */
    public static MeshErrors of(List<HeldOut> parts, Snapshots truth) {
        Model first = parts.get(0).model();
        boolean whole = !truth.isThinned()
                && first.modes()
                        .filter(table -> Arrays.deepEquals(
                                table.nodes().coordinates(),
                                truth.table().nodes().coordinates()))
                        .isPresent();
        List<String> outputs = first.encoding().roles().outputs();
        List<RunErrors> runs = new ArrayList<>();
        List<LargestError> largest = new ArrayList<>();
        double[] squares = new double[outputs.size()];
        long frames = 0;
        float[][][] work = new float[2][whole ? truth.table().batch() : 0]
                [truth.table().nodes().size()];
        for (HeldOut part : parts) {
            for (Sample sample : part.fold().heldOut()) {
                List<Figures> figures = whole ? atNodes(part.model(), sample, truth, work) : atRows(part, sample);
                for (int output = 0; output < squares.length; output++) {
                    Figures own = figures.get(output);
                    double size = own.largest().map(LargestError::size).orElse(Double.NaN);
                    squares[output] += own.squares();
                    if (Double.isFinite(own.squares() + size + own.peak() + own.predictedPeak())) {
                        runs.add(
                                new RunErrors(sample.id(), outputs.get(output), size, own.peak(), own.predictedPeak()));
                        own.largest().ifPresent(largest::add);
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
                runs,
                largest);
    }

    private static List<Figures> atNodes(Model model, Sample sample, Snapshots truth, float[][][] work) {
        ModeTable table = model.modes().orElseThrow();
        List<double[]> predicted = model.simulate(sample, sample.horizon()).coefficients(sample.times());
        List<Snapshot> observed = truth.of(sample);
        List<Figures> figures = new ArrayList<>();
        for (int output = 0; output < table.outputs().size(); output++) {
            int own = output;
            double[] base = table.outputs().get(output).base();
            double[] otherBase = truth.table().outputs().get(output).base();
            Tally tally = new Tally();
            tally.squares =
                    observed.stream().mapToDouble(one -> one.residuals()[own]).sum();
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
                    tally.add(from + frame, base, work[0][frame], otherBase, work[1][frame]);
                }
            }
            figures.add(new Figures(
                    tally.squares,
                    Optional.of(LargestError.at(
                            sample,
                            output,
                            tally.largest,
                            sample.times()[tally.largestFrame],
                            table.nodes().coordinates(),
                            tally.largestNode)),
                    observed.stream().mapToDouble(one -> one.peaks()[own]).max().orElseThrow(),
                    tally.peak));
        }
        return figures;
    }

    private static List<Figures> atRows(HeldOut part, Sample sample) {
        double[][] predicted = part.predict(sample);
        return IntStream.range(0, predicted.length)
                .mapToObj(output -> new Figures(
                        0,
                        LargestError.of(sample, output, predicted[output], 0),
                        StatUtils.max(sample.outputs()[output]),
                        StatUtils.max(predicted[output])))
                .toList();
    }
}
