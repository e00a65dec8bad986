package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.List;

/**
 * One fault, in the table's own terms.
 *
 * @param second whether it is in the table of inputs
 * @param sample empty where the table has no sample column
 * @param point empty for an input or a time
 * @param value NaN for absent rows
 */
record Finding(
        Fault fault,
        boolean second,
        String column,
        String sample,
        List<Double> point,
        double from,
        double to,
        double value) {

    enum Fault {
        PLACEHOLDER("placeholder"),
        SPIKE("spike"),
        STUCK("stuck sensor"),
        STRAY_TIME("stray time"),
        ABSENT_ROWS("absent input rows");

        final String label;

        Fault(String label) {
            this.label = label;
        }
    }

    static Finding of(Fault fault, boolean second, String column, Suspect cells) {
        Series series = cells.series();
        List<Double> point = Arrays.stream(series.point(cells.from())).boxed().toList();
        double value = fault == Fault.STUCK ? cells.value() : series.values[cells.from()];
        return new Finding(fault, second, column, series.sample, point, cells.start(), cells.end(), value);
    }

    /** Whether a cell of this finding's column, sample and point is meant. A constant input has no times of its own. */
    boolean covers(double time, double cell) {
        boolean timely = time >= from && time <= to;
        return switch (fault) {
            case PLACEHOLDER -> cell == value;
            case SPIKE -> timely && (from < to || cell == value);
            case STUCK, STRAY_TIME -> timely;
            case ABSENT_ROWS -> false;
        };
    }
}
