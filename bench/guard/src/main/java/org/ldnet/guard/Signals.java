package org.ldnet.guard;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Random inputs, mostly within -1 and 1. Each has one more value than steps. */
final class Signals {
    private static final int MOTION_STEPS = 20;

    private Signals() {}

    static double[] waves(int steps, Random random) {
        double[] input = new double[steps + 1];
        for (int wave = 0; wave < 8; wave++) {
            double period = 6 * Math.pow(16, random.nextDouble());
            double phase = random.nextDouble(2 * Math.PI);
            Arrays.setAll(input, t -> input[t] + 0.25 * Math.sin(2 * Math.PI * t / period + phase));
        }
        return input;
    }

    static double[] ramps(int steps, Random random) {
        double[] input = new double[steps + 1];
        double level = 0;
        for (int t = 0, next = 0; t <= steps; t++) {
            if (t == next) {
                level = random.nextDouble(-0.8, 0.8);
                next += random.nextInt(4, 24);
            }
            input[t] = t == 0 ? level : input[t - 1] + Math.max(-0.3, Math.min(0.3, level - input[t - 1]));
        }
        return input;
    }

    /** One period of a push there and back. */
    static double[] motion(Random random) {
        double[] motion = new double[MOTION_STEPS];
        for (int harmonic : new int[] {1, 3}) {
            double size = random.nextDouble(0.5, 0.8) / Math.sqrt(harmonic);
            double phase = random.nextDouble(2 * Math.PI);
            Arrays.setAll(motion, t -> motion[t] + size * Math.sin(2 * Math.PI * harmonic * t / MOTION_STEPS + phase));
        }
        return motion;
    }

    /** A controller never repeats itself exactly. */
    static double[] repeated(double[] motion, int steps, Random random) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(t -> motion[t % MOTION_STEPS] + 0.03 * random.nextGaussian())
                .toArray();
    }

    /** White noise through a lag that keeps this share at each step. */
    static double[] noise(int steps, double kept, Random random) {
        double[] input = new double[steps + 1];
        double size = 0.4 * Math.sqrt(1 - kept * kept);
        Arrays.setAll(input, t -> (t == 0 ? 0 : kept * input[t - 1]) + size * random.nextGaussian());
        return input;
    }
}
