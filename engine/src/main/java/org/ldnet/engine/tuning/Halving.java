package org.ldnet.engine.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Asynchronous successive halving (Li and others, 2020). A trial goes up a rung as soon as it is among the best of
 * those that have reached its own, so no core waits for a rung to fill.
 *
 * @param first the iterations up to the first rung
 * @param factor each rung has this many times the iterations of the one below, and one trial in this many reaches it
 */
record Halving(int first, int factor, int rungs) {

    /** The iterations from the start up to a rung; 0 for rung −1. */
    int iterations(int rung) {
        return rung < 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, first * Math.pow(factor, rung));
    }

    /** A waiting trial that has earned its next rung, the highest first. */
    Optional<Trial> promotion(List<Trial> trials) {
        for (int rung = rungs - 2; rung >= 0; rung--) {
            int at = rung;
            List<Trial> reached = trials.stream()
                    .filter(trial -> trial.rungs() > at)
                    .sorted(Comparator.comparingDouble(trial -> trial.scoreUpTo(at)))
                    .toList();
            int places = reached.size() / factor;
            long promoted = reached.stream()
                    .filter(trial -> trial.number > 1 && (trial.rungs() > at + 1 || trial.running))
                    .count();
            // Proposals improve as a search goes on, so most new trials rank high. Once a rung has promoted its share
            // of trials, another is promoted only if it has the best score so far.
            Optional<Trial> earned = reached.stream()
                    .limit(promoted < places ? places : Math.min(1, places))
                    .filter(trial -> !trial.running && trial.hasScore() && trial.rungs() == at + 1)
                    .findFirst();
            if (earned.isPresent()) {
                return earned;
            }
        }
        return Optional.empty();
    }
}
