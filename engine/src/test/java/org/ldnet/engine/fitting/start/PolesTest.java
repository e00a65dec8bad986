package org.ldnet.engine.fitting.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class PolesTest {
    /** Its poles are 1.01 plus and minus the root of the gap. */
    private static RealMatrix pair(double gap) {
        return MatrixUtils.createRealMatrix(new double[][] {{1.01, 1}, {gap, 1.01}});
    }

    @Test
    void theGrowthRateIsThatOfTheLargestPole() {
        assertThat(Poles.growthRate(pair(0.04))).isCloseTo(Math.log(1.21), within(1e-8));
        assertThat(Poles.growthRate(pair(-0.04))).isCloseTo(Math.log(Math.hypot(1.01, 0.2)), within(1e-8));
        assertThat(Poles.growthRate(pair(0.04), 100)).isCloseTo(Math.log(1.21), within(1e-8));
    }

    /** At a cusp the optimiser's steps would stall. */
    @Test
    void overAFewStepsItHasOneSlopeWhereTwoPolesMeet() {
        double middle = Poles.growthRate(pair(0), 100);
        double left = middle - Poles.growthRate(pair(-1e-8), 100);
        double right = Poles.growthRate(pair(1e-8), 100) - middle;
        assertThat(right / left).isCloseTo(1, within(0.01));
    }

    @Test
    void theGradientOfTheGrowthMatchesDifferences() {
        RealMatrix map = MatrixUtils.createRealMatrix(new double[][] {{0.9, 0.4, 0}, {-0.5, 0.95, 0.1}, {0.2, 0, 0.7}});
        RealMatrix gradient = Poles.growthGradient(map, 50);
        for (int at = 0; at < 9; at++) {
            RealMatrix moved = map.copy();
            moved.addToEntry(at / 3, at % 3, 1e-7);
            double difference = (Poles.growthRate(moved, 50) - Poles.growthRate(map, 50)) / 1e-7;
            assertThat(gradient.getEntry(at / 3, at % 3)).isCloseTo(difference, within(1e-4));
        }
    }
}
