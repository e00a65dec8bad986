package org.ldnet.engine.view.chart;

import java.util.List;

/** The colours of pictures and pages, as #rrggbb. They stay distinct under the common kinds of colour blindness. */
public final class Palette {
    public static final String TRUTH = "#3e3a39";
    public static final String PREDICTION = "#e8710a";
    public static final String INTERVAL = "#f6c69d";
    public static final String ERROR = "#b2182b";
    public static final String MUTED = "#c3c9cf";

    /** For series that have no colour of their own. */
    public static final List<String> SERIES =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#3e3a39", "#999933");

    /** From low to high values: stops of the viridis map. */
    public static final List<String> VALUES =
            List.of("#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725");

    /** From negative through zero to positive errors. */
    public static final List<String> ERRORS = List.of("#2166ac", "#67a9cf", "#fbfbfb", "#ef8a62", "#b2182b");

    private Palette() {}

    public static String series(int index) {
        return SERIES.get(index % SERIES.size());
    }
}
