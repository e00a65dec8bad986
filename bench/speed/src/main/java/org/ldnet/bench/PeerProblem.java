package org.ldnet.bench;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * What the Python peers read: the scaled data, the networks, some weights, and the engine's loss and gradient there.
 *
 * @param dynamics the widths of its levels, inputs and outputs included
 * @param h the time step over the time scale
 * @param equilibrium the scaled inputs at rest; null if that is not imposed
 * @param errorScales turn an error of each scaled output into a share of the outputs' range
 */
record PeerProblem(
        int[] dynamics,
        int[] reconstruction,
        double h,
        double @Nullable [] equilibrium,
        double[] errorScales,
        double[] penalties,
        double[] weights,
        double loss,
        double[] gradient,
        Data subset,
        Data test) {

    /**
     * Samples whose frames lie on consecutive steps and have equally many points.
     *
     * @param inputs {@code [sample][step][input]}: the mean over each step
     * @param features {@code [sample][row][feature]}: what the reconstruction reads after the latent states
     * @param targets {@code [sample][row][output]}
     */
    record Data(int firstStep, int frames, double[][][] inputs, double[][][] features, double[][][] targets) {}

    static PeerProblem of(
            Architecture architecture, Samples subset, Samples test, double[] weights, double loss, double[] gradient) {
        TrainingSettings settings = architecture.settings();
        Domain domain = architecture.domain();
        int latent = architecture.latent();
        int direct =
                settings.value(TrainingSettings.DIRECT_INPUTS) ? domain.inputs().size() : 0;
        double range = domain.errorScales(true)[0];
        double alpha = settings.value(TrainingSettings.ALPHA);
        return new PeerProblem(
                widths(latent + domain.inputs().size(), settings.value(TrainingSettings.DYNAMICS), latent),
                widths(
                        latent + direct + domain.axes().size(),
                        settings.value(TrainingSettings.RECONSTRUCTION),
                        architecture.outputs()),
                settings.value(TrainingSettings.DT) / settings.value(TrainingSettings.DT_REF),
                RestingInputs.scaled(settings, domain).orElse(null),
                domain.outputs().stream()
                        .mapToDouble(output -> output.width() / range)
                        .toArray(),
                architecture.penalties(alpha, alpha),
                weights,
                loss,
                gradient,
                data(subset.list(), architecture, direct),
                data(test.list(), architecture, direct));
    }

    private static int[] widths(int inputs, List<Integer> hidden, int outputs) {
        return Stream.of(List.of(inputs), hidden, List.of(outputs))
                .flatMap(List::stream)
                .mapToInt(width -> width)
                .toArray();
    }

    private static Data data(List<Sample> samples, Architecture architecture, int direct) {
        Domain domain = architecture.domain();
        double dt = architecture.settings().value(TrainingSettings.DT);
        Sample first = samples.get(0);
        double[] times = first.rowTimes();
        int steps = (int) Math.round(first.horizon() / dt);
        return new Data(
                (int) Math.round(times[0] / dt),
                first.frames(),
                table(
                        samples,
                        steps,
                        domain.inputs().size(),
                        (sample, step, i) -> domain.inputs()
                                .get(i)
                                .apply(sample.inputs().get(i).mean(step * dt, (step + 1) * dt))),
                table(
                        samples,
                        first.rows(),
                        direct + domain.axes().size(),
                        (sample, row, i) -> i < direct
                                ? domain.inputs()
                                        .get(i)
                                        .apply(sample.inputs().get(i).at(times[row]))
                                : domain.axes().get(i - direct).apply(sample.coordinates()[i - direct][row])),
                table(
                        samples,
                        first.rows(),
                        architecture.outputs(),
                        (sample, row, i) -> domain.outputs().get(i).apply(sample.outputs()[i][row])));
    }

    private interface Entry {
        double of(Sample sample, int row, int column);
    }

    private static double[][][] table(List<Sample> samples, int rows, int columns, Entry entry) {
        return samples.stream()
                .map(sample -> IntStream.range(0, rows)
                        .mapToObj(row -> IntStream.range(0, columns)
                                .mapToDouble(column -> entry.of(sample, row, column))
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
