package org.ldnet.engine.selection;

import java.util.List;
import org.ldnet.engine.fitting.direct.FixedDynamics;

/**
 * Decides between running totals and all other forms, which held-out runs alone cannot. Runs under like loads let a network take
 * time for the store's level, and it then fails at a pause or another load. Where there is no store, a total drifts in a long run.
 */
final class Stores {
    /** Totals show a store if they lower the score of the other fixed dynamics to this share. */
    private static final double GAIN = 0.85;

    private Stores() {}

    /** Those of some stages, sorted by score, that may become the model. */
    static List<Stage> admitted(Leaderboard board, List<Stage> stages) {
        List<Stage> totals = stages.stream().filter(Stores::hasTotals).toList();
        List<Stage> others = stages.stream().filter(stage -> !hasTotals(stage)).toList();
        if (totals.isEmpty() || others.isEmpty()) {
            return stages;
        }
        double score = board.score(totals.get(0).errors());
        if (others.stream()
                .anyMatch(stage ->
                        stage.entry().candidate().fixed() != null && score > GAIN * board.score(stage.errors()))) {
            return others;
        }
        // In a record, a total grows beyond all that training saw.
        boolean holds = board.rows().plan().kind() != ValidationPlan.Kind.LATER_PART
                && score <= Policy.USUAL.behind() * board.score(others.get(0).errors());
        return holds ? totals : stages;
    }

    private static boolean hasTotals(Stage stage) {
        return stage.entry().candidate().fixed() == FixedDynamics.LAGS_AND_INTEGRALS;
    }
}
