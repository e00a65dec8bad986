package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Signal;

class CavityTest {
    // U. Ghia, K. N. Ghia and C. T. Shin (1982), tables I and II: a position on the centre line, then the velocity
    // across it at Re 100 and at Re 1,000.
    private static final double[][] HORIZONTAL = {
        {0.9766, 0.84123, 0.65928},
        {0.9688, 0.78871, 0.57492},
        {0.9609, 0.73722, 0.51117},
        {0.9531, 0.68717, 0.46604},
        {0.8516, 0.23151, 0.33304},
        {0.7344, 0.00332, 0.18719},
        {0.6172, -0.13641, 0.05702},
        {0.5000, -0.20581, -0.06080},
        {0.4531, -0.21090, -0.10648},
        {0.2813, -0.15662, -0.27805},
        {0.1719, -0.10150, -0.38289},
        {0.1016, -0.06434, -0.29730},
        {0.0703, -0.04775, -0.22220},
        {0.0625, -0.04192, -0.20196},
        {0.0547, -0.03717, -0.18109}
    };
    private static final double[][] VERTICAL = {
        {0.9688, -0.05906, -0.21388},
        {0.9609, -0.07391, -0.27669},
        {0.9531, -0.08864, -0.33714},
        {0.9453, -0.10313, -0.39188},
        {0.9063, -0.16914, -0.51550},
        {0.8594, -0.22445, -0.42665},
        {0.8047, -0.24533, -0.31966},
        {0.5000, 0.05454, 0.02526},
        {0.2344, 0.17527, 0.32235},
        {0.2266, 0.17507, 0.33075},
        {0.1563, 0.16077, 0.37095},
        {0.0938, 0.12317, 0.32627},
        {0.0781, 0.10890, 0.30353},
        {0.0703, 0.10091, 0.29012},
        {0.0625, 0.09233, 0.27485}
    };

    @Test
    void theSteadyFlowAtRe100IsGhias() {
        assertThat(distanceFromGhia(1, 100, 1)).isLessThan(0.012);
    }

    @Test
    void theSteadyFlowAtRe1000IsGhias() {
        // The largest difference, beside the right wall, stays the same on a grid twice as fine.
        assertThat(distanceFromGhia(10, 50, 2)).isLessThan(0.02);
    }

    @Test
    void aSuddenStartIsStokessFirstProblemAwayFromTheCorners() {
        CavitySolver solver = new CavitySolver(CavityProblem.CELLS, 0.01);
        for (int step = 0; step < 40; step++) {
            solver.advance(0.001, 1);
        }
        // Under an endless plate u = erfc η, with η = depth / 2√(νt). Here a flow that grows as √t returns beneath
        // that layer, and adds a layer of its own: 1 − √π ierfc η.
        double back = solver.flow().at(0.5, 0.9)[0];
        double eta = 0.5;
        double expected = Erf.erfc(eta) + back * (1 - Math.exp(-eta * eta) + Math.sqrt(Math.PI) * eta * Erf.erfc(eta));
        assertThat(solver.flow().at(0.5, 0.98)[0]).isCloseTo(expected, within(0.01));
    }

    @Test
    void anUnsteadyFlowConvergesAtSecondOrderInSpace() {
        Equation.Field coarse = ramp(16, 4);
        Equation.Field middle = ramp(32, 4);
        Equation.Field fine = ramp(64, 4);
        assertThat(distance(coarse, middle) / distance(middle, fine)).isBetween(3.3, 5.0);
    }

    @Test
    void anUnsteadyFlowConvergesAtSecondOrderInTime() {
        Equation.Field coarse = ramp(24, 1);
        Equation.Field middle = ramp(24, 2);
        Equation.Field fine = ramp(24, 4);
        assertThat(distance(coarse, middle) / distance(middle, fine)).isBetween(3.3, 5.0);
    }

    @Test
    void theStepsStayStableAtFiveStandardDeviationsOfTheLid() {
        List<Signal> lid = List.of(Signal.constant(25));
        Equation.Field usual = new CavityProblem().start(lid).advanceTo(10);
        Equation.Field careful =
                new CavityProblem(CavityProblem.CELLS, 2).start(lid).advanceTo(10);
        assertThat(distance(usual, careful) / 25).isLessThan(0.003);
    }

    @Test
    void theFlowBetweenNodesHasNoDivergenceAndSticksToTheWalls() {
        Equation.Field flow = ramp(CavityProblem.CELLS, 1);
        double h = 1e-6;
        for (double s = 0.03; s < 1; s += 0.1) {
            double divergence =
                    flow.at(s + h, 0.9)[0] - flow.at(s - h, 0.9)[0] + flow.at(s, 0.9 + h)[1] - flow.at(s, 0.9 - h)[1];
            assertThat(divergence / (2 * h)).isCloseTo(0, within(1e-6));
            assertThat(flow.at(s, 1)).containsExactly(new double[] {3, 0}, within(1e-12));
            for (double[] wall : List.of(flow.at(s, 0), flow.at(0, s), flow.at(1, s))) {
                assertThat(wall).containsExactly(new double[2], within(1e-12));
            }
        }
    }

    private static double distanceFromGhia(double lid, int frames, int column) {
        Equation.Field flow =
                new CavityProblem().start(List.of(Signal.constant(lid))).advanceTo(frames);
        double worst = 0;
        for (int i = 0; i < HORIZONTAL.length; i++) {
            worst = Math.max(worst, Math.abs(flow.at(0.5, HORIZONTAL[i][0])[0] / lid - HORIZONTAL[i][column]));
            worst = Math.max(worst, Math.abs(flow.at(VERTICAL[i][0], 0.5)[1] / lid - VERTICAL[i][column]));
        }
        return worst;
    }

    /** The flow when a lid that starts from rest reaches a speed of 3, at time 1. */
    private static Equation.Field ramp(int cells, int refinement) {
        Signal lid = new Signal(new double[] {0, 1}, new double[] {0, 3}, false);
        return new CavityProblem(cells, refinement).start(List.of(lid)).advanceTo(5);
    }

    private static double distance(Equation.Field a, Equation.Field b) {
        double[][] points = new CavityProblem().grid(100);
        double sum = 0;
        for (int i = 0; i < 100; i++) {
            double[] first = a.at(points[0][i], points[1][i]);
            double[] second = b.at(points[0][i], points[1][i]);
            sum += Math.pow(first[0] - second[0], 2) + Math.pow(first[1] - second[1], 2);
        }
        return Math.sqrt(sum / 100);
    }
}
