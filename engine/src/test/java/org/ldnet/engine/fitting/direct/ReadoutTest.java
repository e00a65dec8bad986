package org.ldnet.engine.fitting.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Ridge;

class ReadoutTest {
    /** Two slabs and a part of a third. */
    private static final int ROWS = 600;

    private final Random random = new Random(1);

    private List<double[]> rows(int width, double from, double to) {
        return Stream.generate(() -> random.doubles(width, from, to).toArray())
                .limit(ROWS)
                .toList();
    }

    @Test
    void theLastLayerIsTheRidgeRegressionOnAllRegressors() {
        List<double[]> arguments = rows(3, 0, 1);
        List<double[]> activations = rows(4, -1, 1);
        List<double[]> wanted = rows(2, 0, 1);
        double[] design = Matrices.flat(IntStream.range(0, ROWS)
                .mapToObj(row -> MathArrays.concatenate(arguments.get(row), new double[] {1}, activations.get(row)))
                .toList());
        double[] expected = new Ridge(ROWS, design, Matrices.flat(wanted))
                .solve(new double[] {0.1, 0.1, 0.1, 0, 0.3, 0.3, 0.3, 0.3});

        double[] factors =
                new LastLayer(Slabs.of(arguments, 4), Slabs.of(wanted, 2)).solve(Slabs.of(activations, 4), 0.1, 0.3);

        assertThat(factors).containsExactly(expected, within(1e-12));
    }

    @Test
    void findsANeuronOnArgumentsFarFromZero() {
        List<double[]> read = rows(2, 99, 101);
        List<double[]> wanted = read.stream()
                .map(x -> new double[] {Math.tanh(2 * x[0] - x[1] - 100) + 0.5 * x[1]})
                .toList();
        Layers linear = new Layers(2, List.of(), 1, 0);
        Layers network = new Layers(2, List.of(1), 1, linear.end());
        double[] weights = new double[network.end()];
        Readout readout = new Readout(read, wanted, 2);
        readout.drawHidden(network, weights, new MersenneTwister(1));

        try (Workers workers = new Workers(1, () -> false)) {
            assertThat(readout.fit(linear, network, 1e-12, 1e-12, 100, weights, workers)[0])
                    .isLessThan(1e-10);
        }
        double[] neuron = Arrays.copyOfRange(weights, network.matrix(0), network.matrix(1));
        assertThat(MathArrays.scale(Math.signum(neuron[0]), neuron))
                .containsExactly(new double[] {2, -1, -100}, within(0.01));
    }
}
