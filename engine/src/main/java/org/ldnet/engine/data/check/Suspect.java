package org.ldnet.engine.data.check;

/** The consecutive cells of a series from one up to, but not including, another. */
record Suspect(Series series, int from, int to) {
    int length() {
        return to - from;
    }

    /** The value in the middle. */
    double value() {
        return series.values[(from + to) / 2];
    }

    double start() {
        return series.times[from];
    }

    double end() {
        return series.times[to - 1];
    }

    /** The same stretch of a series that has these cells and perhaps more. */
    Suspect in(Series whole) {
        return new Suspect(whole, whole.cellFrom(start()), whole.cellFrom(end()) + 1);
    }

    /** The time of the cell before, or of the first cell. */
    double before() {
        return series.times[Math.max(0, from - 1)];
    }

    /** The time of the cell after, or of the last cell. */
    double after() {
        return series.times[Math.min(series.size() - 1, to)];
    }
}
