package org.ldnet.engine.data.check;

import org.ldnet.engine.data.Signal;

/** One signal as a linear system feels it, followed through time: its value, its last mean, and first-order lags. */
final class Lags {
    /** The time constants, in steps. */
    private static final double[] CONSTANTS = {1, 3, 9, 27, 81};

    static final int SIZE = CONSTANTS.length + 2;

    private final Signal signal;
    private final double step;
    private final double[] states = new double[SIZE];
    private final double[] rates = new double[CONSTANTS.length];
    private double interval = Double.NaN;
    private double now;

    /** At rest at the start. */
    Lags(Signal signal, double start, double step) {
        this.signal = signal;
        this.step = step;
        now = start;
    }

    /** Moves on to a time. The result is overwritten by the next call. */
    double[] at(double time) {
        states[0] = signal.at(time);
        states[1] = time > now ? signal.mean(now, time) : states[0];
        if (time > now) {
            for (int i = 0; i < CONSTANTS.length; i++) {
                if (time - now != interval) {
                    rates[i] = -Math.expm1((now - time) / (CONSTANTS[i] * step));
                }
                states[i + 2] += rates[i] * (states[1] - states[i + 2]);
            }
            interval = time - now;
            now = time;
        }
        return states;
    }
}
