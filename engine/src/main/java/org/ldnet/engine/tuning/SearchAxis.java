package org.ldnet.engine.tuning;

/**
 * One hyperparameter's range, mapped to the unit interval so that a uniform position is a uniform, or log-uniform,
 * value. A whole number owns the cell from half below it to half above.
 */
record SearchAxis(double low, double high, boolean logarithmic, boolean whole) {

    boolean isFixed() {
        return low == high;
    }

    double value(double position) {
        double scaled = start() + position * (end() - start());
        double value = logarithmic ? Math.exp(scaled) : scaled;
        return isFixed() ? low : clamp(whole ? Math.rint(value) : value);
    }

    double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** A value outside the range takes the nearest end. */
    double position(double value) {
        return isFixed() ? 0.5 : Math.max(0, Math.min(1, (scale(value) - start()) / (end() - start())));
    }

    private double start() {
        return scale(whole ? low - 0.5 : low);
    }

    private double end() {
        return scale(whole ? high + 0.5 : high);
    }

    private double scale(double value) {
        return logarithmic ? Math.log(value) : value;
    }
}
