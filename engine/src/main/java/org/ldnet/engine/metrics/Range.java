package org.ldnet.engine.metrics;

/** The smallest and largest value of an output. Their difference is the paper's y_norm. */
record Range(double min, double max) {
    static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    Range union(Range other) {
        return new Range(Math.min(min, other.min), Math.max(max, other.max));
    }

    double width() {
        return max > min ? max - min : Double.NaN;
    }
}
