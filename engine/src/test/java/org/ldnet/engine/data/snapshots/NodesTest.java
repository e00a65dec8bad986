package org.ldnet.engine.data.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.Oracle;

class NodesTest {
    private final Random random = new Random(1);
    private final double[][] places = new HeatedPlate(20).nodes;
    private final Nodes nodes = new Nodes(places);

    private double at(double[] values, double x, double y) {
        return nodes.stencils(new double[][] {{x}, {y}}, 1)[0].of(values);
    }

    @Test
    void theNearestNodeIsThatOfAFullSearch() {
        for (int trial = 0; trial < 200; trial++) {
            double[] point = random.doubles(2, -1.5, 1.5).toArray();
            assertThat(nodes.nearest(point))
                    .isEqualTo(IntStream.range(0, nodes.size())
                            .boxed()
                            .min(Comparator.comparingDouble(node -> MathArrays.distance(point, nodes.point(node))))
                            .orElseThrow());
        }
    }

    @Test
    void aNodeGivesItsOwnValue() {
        double[] values = random.doubles(nodes.size()).toArray();
        assertThat(Oracle.vector(nodes.size(), node -> at(values, places[0][node], places[1][node])))
                .containsExactly(values);
    }

    @Test
    void aPlaneIsReadBetweenTheNodes() {
        double[] plane = Oracle.vector(nodes.size(), node -> 3 * places[0][node] - 2 * places[1][node]);
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextDouble(-0.9, 0.9);
            double y = random.nextDouble(-0.9, 0.9);
            assertThat(at(plane, x, y)).isCloseTo(3 * x - 2 * y, within(0.01));
        }
    }
}
