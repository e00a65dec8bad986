package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.direct.BalancedTruncation;
import org.ldnet.engine.fitting.modes.CoefficientRuns;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** What a portfolio's rows may know: the user's settings, the race so far, and cheap looks at the data, each taken when first asked for. */
public final class Survey {
    /** The linear dynamics are tried on this many folds. */
    private static final int LINEAR_FOLDS = 2;

    private static final int OWN_FOLDS = 4;
    private static final int CHEAP_FRAMES = 2500;

    private final Specs specs;
    private final Domain domain;
    private final Leaderboard board;
    private final LinearStarts starts;
    private final Workers workers;
    private final BooleanSupplier hurry;
    private final Samples samples;
    private final boolean patient;
    private @Nullable LinearOrder linearOrder;
    private @Nullable List<Integer> octaves;

    /**
     * Looks at nothing yet.
     *
     * @param hurry whether the user's time leaves room for no more than the briefest look
     * @param patient whether the user has given time or steps to use
     */
    public Survey(
            Specs specs,
            Domain domain,
            Samples samples,
            Leaderboard board,
            LinearStarts starts,
            Workers workers,
            BooleanSupplier hurry,
            boolean patient) {
        this.samples = samples;
        this.patient = patient;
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

    boolean isPatient() {
        return patient;
    }

    /** On the race's folds. A validation table has other modes, so beside one the search makes folds of its own. */
    OperatorSearch operatorSearch(TableSpecs table) {
        ValidationPlan plan = board.rows().plan();
        List<Fold> folds = plan.kind() == ValidationPlan.Kind.TABLE
                ? ValidationPlan.of(
                                samples.with(plan.samples()),
                                List.of(),
                                false,
                                runs -> OWN_FOLDS,
                                specs.given().value(SEED))
                        .folds()
                : plan.folds();
        Snapshots snapshots = samples.snapshots().orElseThrow();
        return new OperatorSearch(
                table,
                domain,
                folds.stream()
                        .map(fold -> new OperatorSearch.Split(
                                starts.coefficients(fold.training(), snapshots, domain),
                                starts.coefficients(
                                        fold.heldOut().isEmpty() ? fold.training() : fold.heldOut(),
                                        snapshots,
                                        domain)))
                        .toList(),
                Optional.of(Probes.of(
                                plan.samples(),
                                RandomStreams.CHECK.open(specs.given().value(SEED), 3)))
                        .filter(probes -> !probes.isEmpty() && folds.size() > 1)
                        .map(probes -> new CoefficientRuns(probes, snapshots, domain)),
                workers,
                hurry);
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

    /** How many states a long ARX fit to the first fold calls for; empty if the data has too few unbroken stretches. */
    Optional<Integer> arxOrder(ModelSpec spec) {
        Architecture form = new Architecture(spec, domain);
        List<Fold> folds = board.rows().plan().folds();
        // The other folds' fits are needed next, and can be made meanwhile.
        workers.run(
                folds.size(), (fold, worker) -> starts.arx(form, folds.get(fold).training()));
        return starts.arx(form, folds.get(0).training()).map(BalancedTruncation::order);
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
