package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.ROBUST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;

/** Takes a model's members on to all samples, until their loss no longer falls. Nothing is held out, so it chooses nothing. */
public final class Refit {
    /** Its jobs' number as an entry. */
    static final int ENTRY = -1;

    /** The share of the objective that a stage must take off; less where the user has given time or steps to use. */
    private static final double GAIN = 0.02;

    private static final double PATIENT_GAIN = 0.001;
    private static final int LEAST_STEPS = 8;
    private static final int MOST_STEPS = 24;

    /** One member on its way. */
    private static final class Finalist {
        private final Candidate candidate;
        private final int steps;
        private final boolean lowersAlpha;
        private final int patience;
        private @Nullable Fit last;
        private @Nullable Fit best;
        private double objective = Double.POSITIVE_INFINITY;
        private int idle;

        Finalist(Candidate candidate, @Nullable Fit from, int steps, boolean lowersAlpha, int patience) {
            this.candidate = candidate;
            this.steps = steps;
            this.lowersAlpha = lowersAlpha;
            this.patience = patience;
            last = from;
            best = from;
        }

        PathFit.Position position() {
            return last == null ? PathFit.Position.START : last.position();
        }

        boolean isDue() {
            return idle < patience && position().steps() < steps;
        }
    }

    private final List<Finalist> members = new ArrayList<>();
    private final Race.Budget budget;
    private @Nullable String failure;
    private boolean moved;

    public Refit(Race.Budget budget) {
        this.budget = budget;
    }

    /** Adds up to so many of a winner's members, from its stages and folds in turn. */
    public void addRaced(Selection winner, int most) {
        List<Stage> stages = winner.stages();
        int longest =
                stages.stream().mapToInt(stage -> stage.fits().size()).max().orElseThrow();
        for (int turn = 0; turn < longest; turn++) {
            for (int s = 0; s < stages.size() && members.size() < most; s++) {
                List<Fit> fits = stages.get(s).fits();
                if (turn < fits.size()) {
                    addRaced(stages.get(s), fits.get((turn + s) % fits.size()));
                }
            }
        }
    }

    /**
     * Held-out data has judged a member only near where it is. So it keeps its α and takes few more steps, unless the
     * user has fixed α, or a limit ended its path while it still gained.
     */
    private void addRaced(Stage stage, Fit fit) {
        Entry entry = stage.entry();
        if (entry.candidate().isDirect()) {
            // One job fits it anew, for as many stages.
            members.add(new Finalist(entry.candidate(), fit, fit.position().steps() + 1, false, 1));
            return;
        }
        boolean gaining = entry.candidate().spec().settings().fixesAlpha()
                || (entry.isRunning() && stage.position().steps() == entry.steps());
        int steps = fit.position().steps();
        OptimizerChoice method =
                OptimizerChoice.of(fit.model().networks().get(0).architecture());
        int more = Math.max(method.steps(LEAST_STEPS), Math.min(method.steps(MOST_STEPS), steps / 2));
        members.add(new Finalist(
                entry.candidate(),
                robust(fit, stage),
                gaining ? budget.steps() : Math.min(budget.steps(), steps + more),
                gaining,
                gaining ? 3 : 1));
    }

    /** A member whose fold held out an odd sample now meets it, so it takes the loss that the others came to. */
    private static Fit robust(Fit fit, Stage stage) {
        List<Double> thresholds = stage.fits().stream()
                .flatMap(other -> other.model().chosenSettings().get(ROBUST).stream())
                .toList();
        Model model = fit.model();
        if (2 * thresholds.size() < stage.fits().size()
                || model.chosenSettings().get(ROBUST).isPresent()) {
            return fit;
        }
        Member member = model.networks().get(0);
        Architecture form =
                member.architecture().with(model.chosenSettings().with(ROBUST, Collections.max(thresholds)));
        return new Fit(model.with(List.of(new Member(form, member.weights()))), fit.position(), fit.trainingError());
    }

    /** Adds a member that no race has shaped. It starts afresh unless a fit is given. */
    public void addUnraced(Candidate candidate, @Nullable Fit from) {
        members.add(new Finalist(candidate, from, candidate.isDirect() ? 1 : budget.steps(), false, 5));
    }

    /** Goes on from the {@link #fits} of an interrupted run, if they are of as many members. */
    public void resume(List<Fit> fits) {
        for (int m = 0; fits.size() == members.size() && m < fits.size(); m++) {
            members.get(m).last = fits.get(m);
            members.get(m).best = fits.get(m);
        }
    }

    public void run(JobRunner runner, Timekeeper clock) {
        BooleanSupplier over = () -> clock.stopRequested() || clock.elapsed() >= budget.deadline();
        String activity = "training on all samples";
        double secondsLeft = Double.POSITIVE_INFINITY;
        while (!over.getAsBoolean() && members.stream().anyMatch(Finalist::isDue)) {
            List<Finalist> due = members.stream().filter(Finalist::isDue).toList();
            double seconds = (budget.deadline() - clock.elapsed()) / Math.ceil(due.size() / (double) runner.slots());
            double begin = clock.elapsed();
            double planned = secondsLeft;
            List<JobResult> results = runner.run(
                    due.stream().map(member -> job(member, seconds)).toList(),
                    over,
                    () -> clock.tick(clock.shareDone(planned), activity));
            int steps = 0;
            for (int i = 0; i < due.size(); i++) {
                int before = due.get(i).position().steps();
                accept(due.get(i), results.get(i));
                steps += results.get(i).fit() == null
                        ? 0
                        : Math.max(1, due.get(i).position().steps() - before);
            }
            int stages = due.stream()
                    .filter(Finalist::isDue)
                    .mapToInt(member -> member.patience - member.idle)
                    .sum();
            secondsLeft = (clock.elapsed() - begin) * stages / due.size() + Outlook.VERDICT * clock.elapsed();
            if (steps > 0) {
                moved = true;
                String doing = results.stream().anyMatch(JobResult::warmingUp) ? JobResult.WARMING_UP : activity;
                clock.report(steps, Stage.trainingError(fits()), Double.NaN, clock.shareDone(secondsLeft), doing);
                clock.progressed();
            }
        }
        runner.release(ENTRY);
    }

    private Job job(Finalist member, double seconds) {
        int m = members.indexOf(member);
        return new Job(
                ENTRY,
                m,
                Job.ALL_SAMPLES,
                member.candidate,
                m,
                member.last,
                member.position().stages() + 1,
                new PathFit.Allowance(member.steps, seconds, member.lowersAlpha, member.idle > 0, true));
    }

    private void accept(Finalist member, JobResult result) {
        if (result.failure() != null) {
            failure = result.failure();
            member.idle = member.patience;
        } else if (result.fit() != null) {
            boolean gains = result.objective() < (1 - (budget.patient() ? PATIENT_GAIN : GAIN)) * member.objective;
            member.idle = gains || result.warmingUp() ? 0 : member.idle + 1;
            member.last = result.fit();
            if (result.objective() < member.objective) {
                member.objective = result.objective();
                member.best = result.fit();
            }
        }
    }

    public boolean hasMoved() {
        return moved;
    }

    /** The members that have a model, each at its least loss. */
    public List<Fit> fits() {
        return members.stream()
                .map(member -> member.best)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The most steps that an optimiser has taken with a member. A direct fit takes none. */
    public int steps() {
        return members.stream()
                .filter(member -> !member.candidate.isDirect())
                .mapToInt(member -> member.position().steps())
                .max()
                .orElse(0);
    }

    /** Whether some member would have gone on but for the time or the steps that the user allowed. */
    public boolean wasCutShort() {
        return members.stream()
                .anyMatch(
                        member -> member.isDue() || (member.idle < member.patience && member.steps == budget.steps()));
    }

    /** Why a member failed, if one did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
