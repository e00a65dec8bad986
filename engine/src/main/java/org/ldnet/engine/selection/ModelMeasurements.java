package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.IntervalCalibration;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.settings.TrainingSettings;

/** Measures a trained model: where its latent states went, and how far it erred on held-out data. */
public final class ModelMeasurements {
    /** Held-out rows from which intervals are calibrated. */
    private static final int MOST_ROWS = 200_000;

    private static final double SLACK = 0.05;

    private ModelMeasurements() {}

    /** With nothing held out, the model gets no intervals. */
    public static Model measure(Model model, List<Sample> samples, List<HeldOut> heldOut) {
        Model first =
                model.networks().isEmpty() ? model : model.with(model.networks().subList(0, 1));
        // A model that diverges on its own samples has no ranges, and its training says that it learned nothing.
        return model.with(new Model.Diagnostics(
                Divergence.ifBounded(() -> latentRanges(first, samples))
                        .map(ranges -> model.modes().isPresent() ? widened(ranges) : ranges)
                        .orElse(new double[0][]),
                Divergence.ifBounded(() -> calibrations(model, heldOut)).orElse(List.of())));
    }

    /** The states of a table of modes count by their size, so a small one may stray by a share of the largest. */
    private static double[][] widened(double[][] ranges) {
        double margin = SLACK
                * Arrays.stream(ranges)
                        .mapToDouble(range -> range[1] - range[0])
                        .max()
                        .orElse(0);
        return Arrays.stream(ranges)
                .map(range -> new double[] {range[0] - margin, range[1] + margin})
                .toArray(double[][]::new);
    }

    private static double[][] latentRanges(Model model, List<Sample> samples) {
        return samples.stream()
                .map(sample -> model.simulate(sample, sample.horizon()).latentRanges(sample.horizon()))
                .reduce((one, other) -> IntStream.range(0, one.length)
                        .mapToObj(
                                a -> new double[] {Math.min(one[a][0], other[a][0]), Math.max(one[a][1], other[a][1])})
                        .toArray(double[][]::new))
                .orElse(new double[0][]);
    }

    private static List<IntervalCalibration> calibrations(Model model, List<HeldOut> heldOut) {
        long total = heldOut.stream()
                .flatMap(part -> part.fold().heldOut().stream())
                .mapToLong(Sample::rows)
                .sum();
        double share = Math.min(1, (double) MOST_ROWS / total);
        RandomGenerator random = RandomStreams.CHECK.open(model.settings().value(TrainingSettings.SEED), 1);
        List<List<double[]>> rows = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(model.encoding().roles().outputs().size())
                .toList();
        for (HeldOut part : heldOut) {

            int count = part.model().members();
            // A few members understate the variance that many would show.
            double unbiased = count == model.members() || count == 1 ? 1 : count / (count - 1.0);
            for (Sample sample : part.fold().heldOut()) {
                Simulation.Moments moments = part.moments(sample);
                int first = part.firstScoredRow(sample);
                for (int output = 0; output < rows.size(); output++) {
                    Domain.Column column = model.domain().outputs().get(output);
                    for (int row = first; row < sample.rows(); row++) {
                        double mean = moments.mean()[output][row];
                        double error = column.learned(mean) - column.learned(sample.outputs()[output][row]);
                        double variance = unbiased * moments.variance()[output][row] / (column.log() ? mean * mean : 1);
                        if (!Double.isNaN(error) && random.nextDouble() < share) {
                            rows.get(output).add(new double[] {column.learned(mean), variance, error});
                        }
                    }
                }
            }
        }
        return rows.stream().anyMatch(List::isEmpty)
                ? List.of()
                : rows.stream().map(IntervalCalibration::of).toList();
    }
}
