package org.ldnet.engine.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PackedLayerTest {
    private static final int POINTS = 40;

    /** One point after another soon takes the packed weights, which must follow each change of the weights. */
    @Property(tries = 60, seed = "1")
    void singlePointsGetTheValuesOfABlock(
            @ForAll @IntRange(min = 1, max = 20) int inputs,
            @ForAll @IntRange(min = 1, max = 20) int width,
            @ForAll @IntRange(min = 1, max = 20) int outputs) {
        Random random = new Random(width);
        Layers layers = new Layers(inputs, List.of(width), outputs, 3);
        BlockNetwork block = new BlockNetwork(layers, POINTS);
        BlockNetwork single = new BlockNetwork(layers, 1);
        Arrays.stream(block.inputs()).forEach(row -> Arrays.setAll(row, i -> 10 * random.nextGaussian()));
        double[] weights = new double[layers.end()];
        for (double density : new double[] {1, 0.1, 0, 1}) {
            Arrays.setAll(weights, i -> random.nextDouble() < density ? random.nextGaussian() : 0);
            block.forward(weights, POINTS);
            single.prepare();
            for (int point = 0; point < POINTS; point++) {
                for (int j = 0; j < inputs; j++) {
                    single.inputs()[j][0] = block.inputs()[j][point];
                }
                single.forward(weights, 1);
                assertThat(column(single.outputs(), 0)).isEqualTo(column(block.outputs(), point));
            }
        }
    }

    private static double[] column(double[][] rows, int point) {
        return Arrays.stream(rows).mapToDouble(row -> row[point]).toArray();
    }
}
