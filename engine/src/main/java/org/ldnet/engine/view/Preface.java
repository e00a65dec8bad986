package org.ldnet.engine.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.view.chart.Report;

/**
 * What a page shows before its own charts.
 *
 * @param report what a field is shown under; null for nothing
 */
record Preface(
        List<String> warnings,
        List<Listing> listings,
        @Nullable Report report) {
    static final Preface NONE = new Preface(List.of(), List.of(), null);
}
