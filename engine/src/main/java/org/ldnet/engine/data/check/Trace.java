package org.ldnet.engine.data.check;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Where a finding was met in its table. */
final class Trace {
    final Finding finding;

    /** Of the cells that it covers. */
    final DoubleSummaryStatistics times = new DoubleSummaryStatistics();

    /** The table and row of the first cell. */
    String place = "";

    /** The wide table's column. */
    @Nullable
    String sensor;

    Trace(Finding finding) {
        this.finding = finding;
    }

    long cells() {
        return times.getCount();
    }
}
