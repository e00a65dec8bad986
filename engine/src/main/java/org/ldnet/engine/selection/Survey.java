package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** What a portfolio's rows may know: the user's settings, the race so far, and cheap looks at the data, each taken when first asked for. */
public final class Survey {
    /** The linear dynamics are tried on this many folds. */
    private static final int LINEAR_FOLDS = 2;

    private static final int CHEAP_FRAMES = 2500;

    private final Specs specs;
    private final Domain domain;
    private final Leaderboard board;
    private final LinearStarts starts;
    private final Workers workers;
    private final BooleanSupplier hurry;
    private @Nullable LinearOrder linearOrder;
    private @Nullable List<Integer> octaves;

    /** @param hurry whether the user's time leaves room for no more than the briefest look */
    public Survey(
            Specs specs,
            Domain domain,
            Leaderboard board,
            LinearStarts starts,
            Workers workers,
            BooleanSupplier hurry) {
        this.specs = specs;
        this.domain = domain;
        this.board = board;
        this.starts = starts;
        this.workers = workers;
        this.hurry = hurry;
    }

    public Specs specs() {
        return specs;
    }

    public Leaderboard board() {
        return board;
    }

    Domain domain() {
        return domain;
    }

    LinearOrder linearOrder() {
        if (linearOrder == null) {
            Architecture smallest = new Architecture(specs.linear(1), domain);
            List<Fold> folds = board.rows().plan().folds();
            linearOrder = domain.steady()
                    ? new LinearOrder(LinearStart.Recipe.SUBSPACE, 1, 0, 0, false)
                    : LinearOrder.choose(
                            Specs.againstLinearModel(specs.given()).isEmpty()
                                    ? specs.given()
                                    : TrainingSettings.defaults(),
                            folds.subList(0, Math.min(LINEAR_FOLDS, folds.size())),
                            fold -> starts.of(smallest, fold.training()),
                            workers,
                            hurry);
        }
        return linearOrder;
    }

    /** The Fourier features that the field's detail calls for; none if the user has decided what the decoder is. */
    List<Integer> octaves() {
        if (octaves == null) {
            TrainingSettings given = specs.given();
            boolean open = given.get(FOURIER_FEATURES).isEmpty()
                    && given.get(RECONSTRUCTION).isEmpty()
                    && given.value(OPTIMIZER) == Optimizer.AUTO
                    && !hurry.getAsBoolean();
            octaves = open
                    ? FineDetail.octaves(given, board.rows().plan().samples(), domain, workers)
                            .orElse(List.of())
                    : List.of();
        }
        return octaves;
    }

    /** Whether the data is so small that every row can be afforded. */
    boolean isCheap() {
        return domain.axes().isEmpty()
                && board.rows().plan().samples().stream()
                                .mapToInt(Sample::frames)
                                .sum()
                        <= CHEAP_FRAMES;
    }

    /** The best stage of the candidates that pass a test. */
    Optional<Stage> best(Predicate<ModelSpec> among) {
        return board.best(entry -> among.test(entry.candidate().spec()));
    }

    /** Whether a stage's score is within a multiple of the leader's. */
    boolean isWithin(Stage stage, double factor) {
        return board.score(stage.errors())
                <= factor * board.score(board.leader().orElse(stage).errors());
    }

    /** Whether more data would help a stage more than a larger model would. */
    static boolean overfits(Stage stage) {
        return stage.errors().nrmse() > Policy.USUAL.overfit() * stage.trainingError();
    }
}
