package org.ldnet.engine.fitting;

import java.util.ArrayList;
import java.util.List;

/** Tells when an error has stopped falling over a number of steps, or over the last fifth of them if that is more. */
public final class Plateau {
    private final int leastSteps;
    private final double relativeGain;
    private final double absoluteGain;
    private final List<Double> lowest = new ArrayList<>();
    private int notBefore;

    public Plateau(int leastSteps, double relativeGain, double absoluteGain) {
        this.leastSteps = leastSteps;
        this.relativeGain = relativeGain;
        this.absoluteGain = absoluteGain;
    }

    /** Whether a fall exceeds both gains. */
    public boolean isGain(double before, double after) {
        return before - after > Math.max(absoluteGain, relativeGain * after);
    }

    /** Takes the error after one more step. */
    public boolean reached(double error) {
        double now = lowest.isEmpty() ? error : Math.min(error, lowest.get(lowest.size() - 1));
        lowest.add(now);
        int then = lowest.size() - 1 - Math.max(leastSteps, lowest.size() / 5);
        return then >= 0 && lowest.size() > notBefore && !isGain(lowest.get(then), now);
    }

    public void restart() {
        lowest.clear();
    }

    /** Allows a few more steps, whatever they bring. */
    public void extend() {
        notBefore = lowest.size() + leastSteps / 4;
    }
}
