package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.List;

/** Tells when an error has stopped falling: over the last quarter of the steps, and over at least a given number. */
final class Plateau {
    private final int leastSteps;
    private final double relativeGain;
    private final double absoluteGain;
    private final List<Double> lowest = new ArrayList<>();

    /** A fall counts if it exceeds both gains. */
    Plateau(int leastSteps, double relativeGain, double absoluteGain) {
        this.leastSteps = leastSteps;
        this.relativeGain = relativeGain;
        this.absoluteGain = absoluteGain;
    }

    /** Takes the error after one more step. */
    boolean reached(double error) {
        double now = lowest.isEmpty() ? error : Math.min(error, lowest.get(lowest.size() - 1));
        lowest.add(now);
        int then = lowest.size() - 1 - Math.max(leastSteps, lowest.size() / 4);
        return then >= 0 && !(lowest.get(then) - now > Math.max(absoluteGain, relativeGain * now));
    }
}
