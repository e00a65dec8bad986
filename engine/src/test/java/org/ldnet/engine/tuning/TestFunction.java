package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Standard functions to minimise, each lowered so that its least value is zero. The benchmark uses them too. */
enum TestFunction {
    BRANIN(List.of(real(-5, 10), real(0, 15))) {
        @Override
        double at(double[] x) {
            double valley = x[1] - 5.1 / (4 * Math.PI * Math.PI) * x[0] * x[0] + 5 / Math.PI * x[0] - 6;
            return valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x[0]) + 10 - 0.397887;
        }
    },
    HARTMANN6(Collections.nCopies(6, real(0, 1))) {
        @Override
        double at(double[] x) {
            double[] depths = {1, 1.2, 3, 3.2};
            double[][] scales = {
                {10, 3, 17, 3.5, 1.7, 8},
                {0.05, 10, 17, 0.1, 8, 14},
                {3, 3.5, 1.7, 10, 17, 8},
                {17, 8, 0.05, 10, 0.1, 14}
            };
            double[][] centres = {
                {1312, 1696, 5569, 124, 8283, 5886},
                {2329, 4135, 8307, 3736, 1004, 9991},
                {2348, 1451, 3522, 2883, 3047, 6650},
                {4047, 8828, 8732, 5743, 1091, 381}
            };
            double value = 3.32237;
            for (int well = 0; well < depths.length; well++) {
                double distance = 0;
                for (int i = 0; i < x.length; i++) {
                    distance += scales[well][i] * Math.pow(x[i] - centres[well][i] / 1e4, 2);
                }
                value -= depths[well] * Math.exp(-distance);
            }
            return value;
        }
    },
    /** Ackley's function of three whole and three real numbers, in a box that is not centred on its minimum. */
    MIXED_ACKLEY(List.of(whole(), whole(), whole(), real(-5, 10), real(-5, 10), real(-5, 10))) {
        @Override
        double at(double[] x) {
            double squares = 0;
            double cosines = 0;
            for (double value : x) {
                squares += value * value / x.length;
                cosines += Math.cos(2 * Math.PI * value) / x.length;
            }
            return 20 + Math.E - 20 * Math.exp(-0.2 * Math.sqrt(squares)) - Math.exp(cosines);
        }
    };

    private final List<SearchAxis> axes;

    TestFunction(List<SearchAxis> axes) {
        this.axes = axes;
    }

    abstract double at(double[] x);

    /** The least value found. A search that does not learn is told no results, so it stays random. */
    double search(long seed, int trials, boolean learn) {
        Tpe tpe = new Tpe(axes, seed);
        List<double[]> points = new ArrayList<>();
        for (int trial = 0; trial < trials; trial++) {
            points.add(tpe.propose(trial, learn ? points : List.of(), List.of()));
            points.sort((a, b) -> Double.compare(at(a), at(b)));
        }
        return at(points.get(0));
    }

    private static SearchAxis real(double low, double high) {
        return new SearchAxis(low, high, false, false);
    }

    private static SearchAxis whole() {
        return new SearchAxis(-5, 10, false, true);
    }
}
