package org.ldnet.engine.metrics;

/** A mean over points, then over times, then over samples, so that each time of a sample and each sample weighs the same. */
public final class NestedMean {
    private final Mean overPoints = new Mean();
    private final Mean overTimes = new Mean();
    private final Mean overSamples = new Mean();

    public void add(double value) {
        overPoints.add(value);
    }

    /** A time without values does not count. */
    public void endTime() {
        overPoints.moveTo(overTimes);
    }

    /** A sample without values does not count. */
    public void endSample() {
        overTimes.moveTo(overSamples);
    }

    /** NaN until a sample with values has ended. */
    public double value() {
        return overSamples.sum / overSamples.count;
    }

    public boolean isEmpty() {
        return overSamples.count == 0;
    }

    private static final class Mean {
        double sum;
        int count;

        void add(double value) {
            sum += value;
            count++;
        }

        void moveTo(Mean outer) {
            if (count > 0) {
                outer.add(sum / count);
            }
            sum = 0;
            count = 0;
        }
    }
}
