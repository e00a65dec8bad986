package org.ldnet.engine.selection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.model.Model;

/** The stages whose mean is the model, the best on its own first, and the errors of that mean. All have one time step. */
public record Selection(List<Stage> stages, OutOfFoldErrors errors) {
    static Selection of(List<Stage> stages, ScoredRows rows) {
        List<Predictions> byFold = IntStream.range(0, rows.plan().folds().size())
                .mapToObj(fold -> Predictions.mean(stages.stream()
                        .map(stage -> stage.predictions().get(fold))
                        .toList()))
                .toList();
        return new Selection(List.copyOf(stages), rows.errors(byFold));
    }

    public Selection with(List<Stage> more, ScoredRows rows) {
        return of(Stream.concat(stages.stream(), more.stream()).toList(), rows);
    }

    public Stage leader() {
        return stages.get(0);
    }

    /** The first stage of each of its entries that has networks. */
    List<Stage> networks() {
        return List.copyOf(stages.stream()
                .filter(stage -> stage.entry().candidate().spec().hasNetworks())
                .collect(Collectors.toMap(Stage::entry, stage -> stage, (first, later) -> first, LinkedHashMap::new))
                .values());
    }

    public List<Fit> fits() {
        return stages.stream().flatMap(stage -> stage.fits().stream()).toList();
    }

    /** How much of the mean is an entry's. */
    public double share(Entry entry) {
        return stages.stream().filter(stage -> stage.entry().equals(entry)).count() / (double) stages.size();
    }

    /** For each fold, the mean of the members that were not fitted to its held-out side; none if nothing is held out. */
    public List<HeldOut> heldOut(ValidationPlan plan) {
        int folds =
                plan.kind() == ValidationPlan.Kind.NOTHING ? 0 : plan.folds().size();
        return IntStream.range(0, folds)
                .mapToObj(fold -> new HeldOut(
                        mean(stages.stream()
                                .flatMap(stage -> Stage.ofFold(stage.fits(), fold, folds).stream())
                                .toList()),
                        plan.folds().get(fold)))
                .toList();
    }

    /** The model whose members are these. A baseline has only one. */
    public static Model mean(List<Fit> fits) {
        Model first = fits.get(0).model();
        return first.networks().isEmpty()
                ? first
                : first.with(fits.stream()
                        .flatMap(fit -> fit.model().networks().stream())
                        .toList());
    }
}
