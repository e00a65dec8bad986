package org.ldnet.engine.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.view.chart.Report;

/**
 * The words and tables of a training report, as training.js lays them out.
 *
 * @param verdict null for a model that has none
 * @param headlines a row for each output
 * @param leaderboard null if nothing was held out
 * @param inputs null if there are not two to rank
 * @param shown which samples the animated view draws
 */
record Document(
        String title,
        String lead,
        @Nullable Section verdict,
        List<List<Headline>> headlines,
        List<String> warnings,
        Section errors,
        @Nullable Section leaderboard,
        @Nullable Section inputs,
        String shown,
        Report curve,
        Section data,
        Section settings) {

    /** A figure in large type. */
    record Headline(String value, String label) {}

    record Section(String title, String text, List<Listing> listings) {}
}
