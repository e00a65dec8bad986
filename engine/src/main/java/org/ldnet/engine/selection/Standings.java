package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Standing;

/** Lists a leaderboard for the user: the model first, then what was tried by its score, then the mean field. */
final class Standings {
    private Standings() {}

    /** An entry's errors are those of its best stage. */
    static List<Standing> of(Leaderboard board, Selection selection, Model model) {
        List<Standing> rows = new ArrayList<>();
        rows.add(row(Standing.MODEL, board, selection.errors(), Double.NaN, model.weights(), Double.NaN, ""));
        board.entries().stream()
                .map(entry -> row(entry, board, selection))
                .sorted(Comparator.comparingDouble(Standing::score))
                .forEach(rows::add);
        rows.add(row(Standing.MEAN_FIELD, board, board.rows().meanField(), 0, Double.NaN, Double.NaN, ""));
        return rows;
    }

    private static Standing row(Entry entry, Leaderboard board, Selection selection) {
        String text = entry.candidate().text();
        String state =
                entry.isRival() ? "ruled out by the settings" : entry.state().text();
        List<Double> unknown = Collections.nCopies(selection.errors().rmse().length, Double.NaN);
        return entry.best()
                .map(best -> row(
                        text,
                        board,
                        best.errors(),
                        selection.share(entry),
                        best.model().weights(),
                        entry.steps(),
                        state))
                .orElseGet(() -> new Standing(
                        text, Double.NaN, Double.NaN, unknown, Double.NaN, 0, Double.NaN, entry.steps(), state));
    }

    private static Standing row(
            String text,
            Leaderboard board,
            OutOfFoldErrors errors,
            double share,
            double weights,
            double steps,
            String state) {
        return new Standing(
                text,
                board.score(errors),
                errors.pooledRmse(),
                Arrays.stream(errors.rmse()).boxed().toList(),
                errors.pooledSpread(),
                share,
                weights,
                steps,
                state);
    }
}
