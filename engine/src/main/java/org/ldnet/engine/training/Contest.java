package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.selection.Entry;
import org.ldnet.engine.selection.Fit;
import org.ldnet.engine.selection.FixedPortfolio;
import org.ldnet.engine.selection.Halving;
import org.ldnet.engine.selection.JobRunner;
import org.ldnet.engine.selection.Leaderboard;
import org.ldnet.engine.selection.Policy;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.selection.Race;
import org.ldnet.engine.selection.Refit;
import org.ldnet.engine.selection.Selection;
import org.ldnet.engine.selection.Selector;
import org.ldnet.engine.selection.Stage;
import org.ldnet.engine.selection.Survey;
import org.ldnet.engine.selection.TablePortfolio;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.baseline.BaselineFamily;

/** One training from its race to its verdict. The Learner goes straight through it; the Tuner adds entries between the two. */
public final class Contest implements AutoCloseable {
    private static final Policy POLICY = Policy.USUAL;

    /** A race has more rungs than any path lasts. */
    private static final int RUNGS = 20;

    /** The share of the user's time after which a look at the data must be brief. */
    private static final double HURRY = 0.25;

    /** What usually follows the direct fits, as a multiple of their time: a race of networks, or only the verdict on a mesh. */
    private static final double NETWORKS_LATER = 3;

    private static final double SETTLED_LATER = 0.3;

    private final Course course;
    private final TrainingJob job;
    private final TrainingRun run;
    private final Leaderboard board;
    private final LinearStarts starts = new LinearStarts();
    private final JobRunner runner;
    private final Optional<Checkpoint> checkpoint;
    private List<Fit> resumedFinalists = List.of();
    private @Nullable Refit refit;

    /** @param checkpoints the start of the checkpoint's path; null to keep none */
    public Contest(Course course, TrainingMonitor monitor, @Nullable Path checkpoints) {
        this.course = course;
        job = course.job();
        Backend.nativeFailure()
                .ifPresent(cause -> job.warnings()
                        .add("The native linear algebra is not in use (" + cause
                                + "), so training runs in plain Java, more slowly."));
        board = new Leaderboard(course.scoredRows());
        checkpoint = Optional.ofNullable(checkpoints)
                .filter(prefix -> !isBaseline())
                .map(prefix -> new Checkpoint(prefix, course));
        checkpoint.flatMap(Checkpoint::read).ifPresent(state -> {
            state.entries().forEach(board::restore);
            resumedFinalists = state.finalists();
        });
        run = new TrainingRun(job.settings(), monitor);
        runner = new LocalJobRunner(new Trainer(course, board.rows(), starts), run.workers(), board.folds());
        run.onProgress(() -> checkpoint.filter(Checkpoint::isDue).ifPresent(this::save));
    }

    public Leaderboard board() {
        return board;
    }

    /** Runs jobs on this computer. */
    public JobRunner runner() {
        return runner;
    }

    public TrainingRun run() {
        return run;
    }

    private boolean isBaseline() {
        return job.settings().value(METHOD).hasAutoEncoder();
    }

    /**
     * Races what the job allows, and gives the winner; empty if there is none yet, or nothing to choose and no verdict to give.
     *
     * @param more rows beside the portfolio's
     * @param judged whether the model gets a verdict, which needs the linear model
     */
    public Optional<Selection> race(List<Portfolio.Row> more, boolean judged) {
        if (!judged && more.isEmpty() && leavesNothingToChoose()) {
            return Optional.empty();
        }
        // Further members need as much time again.
        double share = leastMembers() > board.folds() && course.earlier().isEmpty() ? 0.5 : 1;
        Leaderboard direct = board.direct(true);
        if (resumedFinalists.isEmpty()) {
            Survey survey = survey(direct);
            race(direct, share)
                    .followedBy(() -> isSettled(direct, more) ? SETTLED_LATER : NETWORKS_LATER)
                    .run(directRows(survey), survey, new Halving(Portfolio.FIRST_RUNG, 2, RUNGS));
        }
        Race race = race(board.direct(false), share)
                .against(direct.leader()
                        .map(leader -> board.score(leader.errors()))
                        .orElse(Double.POSITIVE_INFINITY));
        boolean settled = isSettled(direct, more);
        boolean continues = !course.earlier().isEmpty() && !course.needsStandIn();
        if (continues && board.entries().isEmpty()) {
            race.continueFrom(course.first(), course.earlier());
        }
        List<Portfolio.Row> rows = new ArrayList<>(
                continues || course.needsStandIn()
                        ? List.of(new Portfolio.Row(survey -> List.of(course.first())), Portfolio.LINEAR_RIVAL)
                        : Portfolio.rows(job.settings()));
        rows.addAll(more);
        rows.removeIf(row -> !judged && row.role() == Portfolio.Role.RIVAL);
        if (resumedFinalists.isEmpty() && !settled) {
            race.run(
                    rows,
                    survey(board.direct(false)),
                    isBaseline() ? new Halving(checkSteps(), 2, 1) : new Halving(firstRung(), 2, RUNGS));
        }
        Selector selector = new Selector(board, course.members().orElse(POLICY.mostMembers()));
        return selector.select()
                .map(winner -> course.members().isEmpty()
                                && resumedFinalists.isEmpty()
                                && !course.needsStandIn()
                                && !winner.leader().entry().candidate().isDirect()
                        ? race.widen(winner, selector)
                        : winner)
                .map(this::withEnoughMembers);
    }

    /** Whether the direct fits leave nothing for the other candidates. */
    private boolean isSettled(Leaderboard direct, List<Portfolio.Row> more) {
        return course.needsTable()
                || (course.tableSpecs().isPresent()
                        && TablePortfolio.isSettled(direct)
                        && !run.hasBudget()
                        && more.isEmpty());
    }

    private List<Portfolio.Row> directRows(Survey survey) {
        return course.tableSpecs()
                .map(specs -> TablePortfolio.rows(specs, survey))
                .orElseGet(() -> course.job().earlier() == null
                        ? FixedPortfolio.rows(course.specs(), course.domain())
                        : List.of());
    }

    private Survey survey(Leaderboard view) {
        return new Survey(
                course.specs(),
                course.domain(),
                job.samples(),
                view,
                starts,
                run.workers(),
                () -> run.spent(0) > HURRY,
                run.hasBudget());
    }

    private boolean leavesNothingToChoose() {
        TrainingSettings given = job.settings();
        return course.needsStandIn()
                || (course.tableSpecs().isEmpty()
                        && given.fixesAlpha()
                        && given.get(DT_REF).isPresent()
                        && given.get(RECONSTRUCTION).isPresent()
                        && !course.specs().allowsLinearPath()
                        && course.plan().kind() != ValidationPlan.Kind.TABLE);
    }

    /** The steps up to a portfolio's first rung, with the optimiser in use. */
    public int firstRung() {
        return isBaseline()
                ? Portfolio.FIRST_RUNG
                : OptimizerChoice.of(new Architecture(course.first().spec(), course.domain()))
                        .steps(Portfolio.FIRST_RUNG);
    }

    /** A stand-in gets half the steps of the model. */
    private int checkSteps() {
        int steps = isBaseline() && run.iterations() == Integer.MAX_VALUE
                ? BaselineFamily.USUAL_ITERATIONS
                : run.iterations();
        return Math.max(1, steps / 2);
    }

    /** A race that ends after a share of its own time. What remains of the user's limits is for all samples. */
    private Race race(Leaderboard view, double share) {
        double own = course.needsStandIn() ? POLICY.checkShare() : raceShare();
        int steps = course.needsStandIn() ? checkSteps() : raceSteps();
        return new Race(
                        view,
                        runner,
                        run,
                        new Race.Budget(share * own * run.seconds(), steps, run.hasBudget() && !course.needsStandIn()))
                .followedBy(() -> 1 / (course.needsStandIn() ? share * own : share) - 1);
    }

    private double raceShare() {
        return course.plan().fitsAllSamples() ? 1 : POLICY.raceShare();
    }

    /** The most steps that a member may take in a race. */
    public int raceSteps() {
        return (int) Math.ceil(raceShare() * run.iterations());
    }

    private int leastMembers() {
        return course.members().orElse(job.settings().value(INTERVALS) ? 2 * Math.max(2, board.folds()) : 1);
    }

    /** Draws the winners again until there are as many members as the user or the intervals need. */
    public Selection withEnoughMembers(Selection winner) {
        int missing = leastMembers() - winner.fits().size();
        if (missing <= 0 || (course.needsStandIn() && !job.settings().value(INTERVALS))) {
            return winner;
        }
        List<Stage> again = IntStream.range(0, (missing + board.folds() - 1) / board.folds())
                .mapToObj(i -> winner.stages().get(i % winner.stages().size()))
                .toList();
        return winner.with(race(board, 1).redraw(again), board.rows());
    }

    /** Trains the winner on all samples, and judges it. */
    public TrainingResult finish(Optional<Selection> winner, boolean judged) {
        winner.ifPresent(chosen -> run.keep(
                Stage.trainingError(chosen.fits()),
                course.plan().kind() == ValidationPlan.Kind.NOTHING
                        ? Double.NaN
                        : chosen.errors().nrmse()));
        Trained trained = isBaseline() ? finishBaseline(winner) : finishNetworks(winner);
        checkpoint.ifPresent(trained.stopReason() == StopReason.REQUESTED ? this::save : Checkpoint::delete);
        return new Conclusion(course, board, winner, trained, refit != null && refit.hasMoved()).result(judged);
    }

    private Trained finishBaseline(Optional<Selection> winner) {
        TrainingSettings settings = winner.map(chosen -> chosen.leader().entry().candidate())
                .filter(candidate -> !candidate.equals(course.first()))
                .map(trial -> job.settings().overriddenBy(trial.spec().settings()))
                .orElse(job.settings());
        double left = run.seconds() - run.elapsed();
        Trained trained = BaselineFamily.of(settings.value(METHOD))
                .orElseThrow()
                .train(
                        job.with(
                                Double.isFinite(left)
                                        ? settings.with(SECONDS, Math.max(Double.MIN_NORMAL, left))
                                        : settings),
                        run.relay());
        if (Double.isNaN(trained.summary().trainingError()) && winner.isPresent() && job.earlier() == null) {
            return run.result(
                    winner.get().leader().model(),
                    trained.stopReason(),
                    winner.get().leader().position().steps());
        }
        run.keep(
                trained.summary().trainingError(),
                winner.isPresent() ? Double.NaN : trained.summary().validationError());
        return run.result(trained.model(), trained.stopReason(), trained.iterations());
    }

    private Trained finishNetworks(Optional<Selection> winner) {
        Refit finalists = new Refit(new Race.Budget(run.seconds(), run.iterations(), run.hasBudget()));
        List<Fit> earlier = course.earlier();
        if (winner.isPresent() && !course.needsStandIn()) {
            finalists.addRaced(winner.get(), course.members().orElse(Integer.MAX_VALUE));
        } else if (course.needsStandIn()
                || board.entries().isEmpty()
                || bestSoFar().isEmpty()) {
            Candidate candidate =
                    winner.map(chosen -> chosen.leader().entry().candidate()).orElse(course.first());
            IntStream.range(0, leastMembers())
                    .forEach(m -> finalists.addUnraced(candidate, m < earlier.size() ? earlier.get(m) : null));
        }
        finalists.resume(resumedFinalists);
        if (!course.plan().fitsAllSamples() || course.needsStandIn() || winner.isEmpty()) {
            refit = finalists;
            finalists.run(runner, run);
        }
        List<Fit> fits = finalists.fits().isEmpty() ? bestSoFar() : finalists.fits();
        run.keep(Stage.trainingError(fits), Double.NaN);
        Optional<Selection> raced = winner.filter(chosen -> !course.needsStandIn());
        StopReason reason = stopReason(raced, finalists);
        if (!fits.isEmpty()) {
            int steps = raced.map(Selection::leader)
                    .or(() -> board.leader().filter(leader -> finalists.fits().isEmpty()))
                    .map(Stage::entry)
                    .filter(entry -> !entry.candidate().isDirect())
                    .map(Entry::steps)
                    .orElse(0);
            return run.result(Selection.mean(fits), reason, Math.max(steps, finalists.steps()));
        }
        if (finalists.failure().isPresent()) {
            throw new BadInputException(finalists.failure().get());
        }
        Architecture form = new Architecture(course.first().spec(), course.domain());
        RandomGenerator random = RandomStreams.MEMBER.open(job.settings().value(SEED), 0);
        return run.result(course.model(new Member(form, form.initialWeights(random))), reason, 0);
    }

    private StopReason stopReason(Optional<Selection> raced, Refit finalists) {
        if (run.stopRequested()) {
            return StopReason.REQUESTED;
        }
        Optional<Entry> leader = raced.map(chosen -> chosen.leader().entry());
        if (finalists.failure().isPresent()
                || leader.filter(entry -> entry.state() == Entry.State.DIVERGED).isPresent()) {
            return StopReason.DIVERGED;
        }
        if (!leader.map(Entry::isRunning).orElse(finalists.fits().isEmpty() || finalists.wasCutShort())) {
            return StopReason.CONVERGED;
        }
        int steps = finalists.fits().stream()
                .mapToInt(fit -> fit.position().steps())
                .max()
                .orElse(0);
        return Math.max(steps, leader.map(Entry::steps).orElse(0)) >= raceSteps() && run.elapsed() < run.seconds()
                ? StopReason.ITERATION_LIMIT
                : StopReason.TIME_LIMIT;
    }

    /** The members that a stop would leave: the finalists, else the leader, else any that have moved. */
    private List<Fit> bestSoFar() {
        List<Fit> fits = refit != null && !refit.fits().isEmpty()
                ? refit.fits()
                : board.leader()
                        .map(Stage::fits)
                        .orElseGet(() -> board.entries().stream()
                                .filter(entry ->
                                        !entry.isRival() && !entry.present().isEmpty())
                                .findFirst()
                                .map(Entry::present)
                                .orElseGet(course::earlier));
        return fits.subList(0, Math.min(fits.size(), course.members().orElse(fits.size())));
    }

    private void save(Checkpoint file) {
        List<Fit> best = bestSoFar();
        if (!Double.isNaN(Stage.trainingError(best))) {
            file.write(
                    Selection.mean(best),
                    new Checkpoint.State(
                            board.entries().stream().map(Entry::save).toList(),
                            refit != null && refit.hasMoved() ? refit.fits() : resumedFinalists));
        }
    }

    @Override
    public void close() {
        runner.close();
        run.close();
    }
}
