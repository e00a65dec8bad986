package org.ldnet.engine.selection;

import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.model.Model;

/**
 * An entry as it stood after one stage of its path.
 *
 * @param fits member m is fitted to fold m modulo their number
 * @param predictions for each fold, of the mean of its members
 */
public record Stage(Entry entry, List<Fit> fits, List<Predictions> predictions, OutOfFoldErrors errors) {
    static Stage of(Entry entry, List<Fit> fits, List<Predictions> ofMembers, ScoredRows rows) {
        int folds = rows.plan().folds().size();
        List<Predictions> byFold = IntStream.range(0, folds)
                .mapToObj(fold -> Predictions.mean(ofFold(ofMembers, fold, folds)))
                .toList();
        return new Stage(entry, List.copyOf(fits), byFold, rows.errors(byFold));
    }

    static <T> List<T> ofFold(List<T> members, int fold, int folds) {
        return IntStream.iterate(fold, m -> m < members.size(), m -> m + folds)
                .mapToObj(members::get)
                .toList();
    }

    /** The members' NRMSE on their training rows. */
    public double trainingError() {
        return trainingError(fits);
    }

    /** NaN if there are none. */
    public static double trainingError(List<Fit> fits) {
        return Math.sqrt(fits.stream()
                .mapToDouble(fit -> fit.trainingError() * fit.trainingError())
                .average()
                .orElse(Double.NaN));
    }

    public PathFit.Position position() {
        return fits.get(0).position();
    }

    /** One member, which stands for the form of all. */
    public Model model() {
        return fits.get(0).model();
    }
}
