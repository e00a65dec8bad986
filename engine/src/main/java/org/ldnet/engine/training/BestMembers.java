package org.ldnet.engine.training;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.selection.HeldOut;

/** The best members that a training has found so far. */
final class BestMembers {
    private final TrainingRun run;
    private final Consumer<BestMembers> onChange;
    private List<Member> members = List.of();
    private Folding folding = Folding.NONE;
    /** The last members that had data held out. A final stage on all samples leaves them as they are. */
    private List<Member> validated = List.of();

    private Folding validatedFolding = Folding.NONE;

    private boolean provisional;

    BestMembers(TrainingRun run, Consumer<BestMembers> onChange) {
        this.run = run;
        this.onChange = onChange;
    }

    /**
     * Makes these members the result unless better ones come. The errors are squared.
     *
     * @param folds member m was fitted to fold m modulo their count; to all samples if there are none
     */
    void keep(List<Member> better, Folding folds, double training, double validation) {
        members = List.copyOf(better);
        folding = folds;
        if (!folds.isEmpty()) {
            validated = members;
            validatedFolding = folds;
        }
        run.keep(training, validation);
        if (isResumable()) {
            onChange.accept(this);
        }
    }

    /** The members of each fold as a model, from the last stage that held data out. */
    List<HeldOut> heldOut(TrainingPlan plan, Function<List<Member>, Model> model) {
        List<Fold> folds = plan.folds(validatedFolding);
        return IntStream.range(0, Math.min(folds.size(), validated.size()))
                .mapToObj(fold -> new HeldOut(
                        model.apply(IntStream.iterate(fold, m -> m < validated.size(), m -> m + folds.size())
                                .mapToObj(validated::get)
                                .toList()),
                        folds.get(fold)))
                .toList();
    }

    /** For members that were trained too briefly to stand for the final model. */
    void discardHeldOut() {
        validated = List.of();
    }

    /** Says whether a linear path has yet to be tried. */
    void setProvisional(boolean value) {
        provisional = value;
    }

    /** A resumed run keeps its members' form, so it must not resume networks that have not met a linear path yet. */
    boolean isResumable() {
        return !members.isEmpty()
                && (!provisional || members.get(0).architecture().hasLinearPath());
    }

    Folding folding() {
        return folding;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    List<Member> members() {
        return members;
    }
}
