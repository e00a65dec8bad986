package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

class AlievPanfilovTest {

    @Test
    void theWaveSpeedConvergesAtSecondOrderToJustBelowTheBistableFronts() {
        double coarse = speed(400, 0.1);
        double used = speed(800, 0.05);
        double fine = speed(1600, 0.0125);
        assertThat((used - coarse) / (fine - used)).isBetween(3.3, 4.7);
        assertThat(used / fine).isCloseTo(1, within(0.002));
        // Without recovery the front has the exact speed √(2DK/τ) (1/2 − α); recovery slows it a little.
        double bistable = Math.sqrt(2 * 0.1 * 8 / 12.9) * (0.5 - 0.1);
        assertThat(fine / bistable).isBetween(0.97, 1.0);
    }

    @Test
    void aSampleAgreesWithForwardEulerOnThePapersGrid() {
        Sample sample = ExampleData.builder(TestCase.ALIEV_PANFILOV).samples(8).build().read().list().stream()
                .filter(s -> s.inputs().stream().noneMatch(Signal::isConstant))
                .findFirst()
                .orElseThrow();
        double[] z = new double[802];
        double[] w = new double[802];
        double squares = 0;
        for (int step = 0; step < 100_000; step++) {
            double t = (step + 0.5) * 0.005;
            euler(z, w, sample.inputs().get(0).at(t), sample.inputs().get(1).at(t));
            for (int point = 0; step % 200 == 199 && point < 100; point++) {
                double theirs = (z[8 * point + 4] + z[8 * point + 5]) / 2;
                squares += Math.pow(sample.outputs()[0][step / 200 * 100 + point] - theirs, 2);
            }
        }
        assertThat(Math.sqrt(squares / sample.rows())).isLessThan(1e-3);
        assertThat(Arrays.stream(sample.outputs()[0]).max().orElseThrow()).isGreaterThan(0.9);
    }

    @Test
    void eachSiteHasAtMostOneSquarePulseWhetherHeldOrJoined() {
        Set<List<Boolean>> patterns = new HashSet<>();
        for (int i = 0; i < 50; i++) {
            int seed = i;
            List<Signal> inputs = new AlievPanfilovProblem().inputs(500, stream -> new MersenneTwister(seed));
            patterns.add(inputs.stream().map(Signal::isConstant).toList());
            for (Signal joined : inputs) {
                Signal held = new Signal(joined.times(), joined.values(), true);
                assertThat(500 * joined.mean(0, 500)).isCloseTo(joined.isConstant() ? 0 : 5 * 2.5, within(1e-5));
                assertThat(joined.mean(405, 500)).isZero();
                for (int ms = 0; ms < 405; ms++) {
                    assertThat(held.mean(ms, ms + 1)).isCloseTo(joined.mean(ms, ms + 1), within(1e-5));
                }
            }
        }
        assertThat(patterns)
                .containsExactlyInAnyOrder(List.of(true, false), List.of(false, true), List.of(false, false));
    }

    /** In mm/ms, from the times at which z passes 1/2 at two points. */
    private static double speed(int intervals, double step) {
        AlievPanfilovSolver solver = new AlievPanfilovSolver(intervals, step);
        double[] arrivals = new double[2];
        for (int i = 0, reached = 0; reached < 2 && i * step < 500; i++) {
            double x = 35 + 10 * reached;
            double before = solver.potentialAt(x);
            solver.advance((i + 0.5) * step < 5 ? 2.5 : 0, 0);
            if (solver.potentialAt(x) >= 0.5) {
                arrivals[reached++] = (i + (0.5 - before) / (solver.potentialAt(x) - before)) * step;
            }
        }
        return 10 / (arrivals[1] - arrivals[0]);
    }

    /** One step of 0.005 ms on 800 cells, with a mirror cell at either end. */
    private static void euler(double[] z, double[] w, double first, double second) {
        z[801] = z[800];
        double left = z[1];
        for (int i = 1; i <= 800; i++) {
            double v = z[i];
            double x = (i - 0.5) * 0.125;
            double stimulus = Math.abs(x - 25) < 1 ? first : Math.abs(x - 75) < 1 ? second : 0;
            double reaction = 8 * v * (1 - v) * (v - 0.1) - v * w[i] + stimulus;
            z[i] += 0.005 * (0.1 * 64 * (left - 2 * v + z[i + 1]) + reaction / 12.9);
            w[i] += 0.005 / 12.9 * (0.02 + 0.2 * w[i] / (0.3 + v)) * (-w[i] - 8 * v * (v - 0.15 - 1));
            left = v;
        }
    }
}
