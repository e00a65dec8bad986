package org.ldnet.engine.fitting.start;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Modes;

/**
 * A field reduced to the coefficients of its leading POD modes: a few outputs without coordinates. The leading one has
 * unit variance in the samples that the modes come from.
 */
public final class FieldCoefficients {
    private static final int MOST_MODES = 6;

    /** Modes that are smaller than this share of the first are dropped. */
    private static final double LEAST_MODE = 0.003;

    private static final int MOST_ANCHORS = 24;
    private static final int MOST_VALUES = 96;

    private final Domain domain;
    private final double[][] anchors;
    private final double[] mean;
    private final double[][] modes;
    private final List<Sample> reduced;

    public FieldCoefficients(List<Sample> samples, Domain domain) {
        this.domain = domain;
        int outputs = domain.outputs().size();
        anchors = FirstFrame.spreadPoints(
                samples, domain.axes(), Math.max(2, Math.min(MOST_ANCHORS, MOST_VALUES / outputs)), Integer.MAX_VALUE);
        List<double[][]> values = samples.stream().map(this::atAnchors).toList();
        List<double[]> frames = values.stream().flatMap(Arrays::stream).toList();
        mean = new double[anchors.length * outputs];
        frames.forEach(frame -> Kernels.add(mean, 1.0 / frames.size(), frame, mean.length));
        double[] snapshots = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(MathArrays.ebeSubtract(frame, mean)))
                .toArray();
        Modes pod = Modes.of(List.of(snapshots), mean.length, MOST_MODES, Backend.best());
        modes = pod.values().length == 0
                ? new double[1][mean.length]
                : IntStream.range(0, pod.values().length)
                        .filter(mode -> pod.values()[mode] > LEAST_MODE * pod.values()[0])
                        .mapToObj(mode ->
                                MathArrays.scale(Math.sqrt(frames.size()) / pod.values()[0], pod.vectors()[mode]))
                        .toArray(double[][]::new);
        reduced = IntStream.range(0, samples.size())
                .mapToObj(i -> project(samples.get(i), values.get(i)))
                .toList();
    }

    /** The samples that the modes come from, reduced. */
    public List<Sample> samples() {
        return reduced;
    }

    Sample reduce(Sample sample) {
        return project(sample, atAnchors(sample));
    }

    /** The domain of the reduced samples. All coefficients have one range, so that each counts by its size. */
    Domain domain() {
        List<Domain.Column> outputs = Collections.nCopies(modes.length, new Domain.Column("mode", -0.5, 0.5, 0, 1));
        return new Domain(List.of(), domain.inputs(), outputs, domain.horizon(), new double[1][0], Coverage.UNKNOWN);
    }

    private Sample project(Sample sample, double[][] frames) {
        double[][] coefficients = new double[modes.length][frames.length];
        for (int frame = 0; frame < frames.length; frame++) {
            double[] deviation = MathArrays.ebeSubtract(frames[frame], mean);
            for (int mode = 0; mode < modes.length; mode++) {
                coefficients[mode][frame] = Kernels.dot(modes[mode], deviation);
            }
        }
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                sample.times(),
                MathArrays.natural(frames.length + 1),
                new double[0][],
                coefficients);
    }

    /** Scaled, as {@code [frame][output][anchor]} with the last two flat. An output that a frame lacks is interpolated. */
    private double[][] atAnchors(Sample sample) {
        double[][] frames =
                new double[sample.frames()][anchors.length * domain.outputs().size()];
        for (int output = 0; output < domain.outputs().size(); output++) {
            Kriging kriging = new Kriging(domain.axes(), anchors, output);
            double[][] read = IntStream.range(0, frames.length)
                    .mapToObj(frame -> kriging.read(sample, frame))
                    .toArray(double[][]::new);
            int[] known = IntStream.range(0, frames.length)
                    .filter(frame -> !Double.isNaN(read[frame][0]))
                    .toArray();
            double[] times = Arrays.stream(known)
                    .mapToDouble(frame -> sample.times()[frame])
                    .toArray();
            for (int anchor = 0; known.length > 0 && anchor < anchors.length; anchor++) {
                int at = anchor;
                Signal series = new Signal(
                        times,
                        Arrays.stream(known)
                                .mapToDouble(frame -> read[frame][at])
                                .toArray(),
                        false);
                for (int frame = 0; frame < frames.length; frame++) {
                    frames[frame][output * anchors.length + anchor] =
                            domain.outputs().get(output).apply(series.at(sample.times()[frame]));
                }
            }
        }
        return frames;
    }
}
