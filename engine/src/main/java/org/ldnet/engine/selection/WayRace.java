package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Reading;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/** Chooses among {@link Way}s to read the data. Linear dynamics are fitted with and without each, and held-out data decides. */
public final class WayRace {
    private static final int FOLDS = 2;

    /** With more ways of one kind in doubt, they are only tried together. */
    private static final int MOST_SINGLY = 4;

    /** A second round finds a way whose gain the lack of another had hidden. */
    private static final int ROUNDS = 2;

    /** From its usual start, a model may have this multiple of the error of one that reads no observations. */
    private static final double USUAL_START_LOSS = 1.25;

    /** The time steps in a period that resolve it, and that resolve it well. */
    private static final int LEAST_STEPS = 4;

    private static final int AMPLE_STEPS = 8;

    /** One way to read the data, with one fitted step for every {@code stride} usual ones. */
    private record Trial(List<Way> ways, int stride) {}

    /** @param usualStartError NaN unless it reads first observations */
    private record Result(int states, double error, double usualStartError) {}

    private final TrainingSettings form;
    private final Samples samples;
    private final Domain domain;
    private final List<Way> open;
    private final Workers workers;
    private final Map<TrainingSettings, Architecture> architectures = new HashMap<>();
    private final Map<Trial, Result> results = new HashMap<>();
    private List<Way> best = List.of();

    /** The samples have observations. */
    public WayRace(TrainingSettings given, Samples samples, Normalization scales, List<Way> doubts, Workers workers) {
        this.samples = given.value(INITIAL_STATE) ? samples.fromFirstObservations() : samples;
        this.workers = workers;
        domain = Domain.of(this.samples, scales);
        // The form is the same for all, so that only the way differs.
        form = new Specs(given.only(List.of(SEED, DT, TIME_INPUT, CYCLES, INITIAL_STATE)), this.samples.list(), domain)
                .linear(1)
                .settings()
                .except(List.of(REST, LATENT));
        open = doubts.stream()
                .filter(way -> !(way instanceof Way.Cycle cycle) || cycle.period() >= LEAST_STEPS * form.value(DT))
                .toList();
    }

    /** If the workers are stopped, it gives those found so far. */
    public List<Way> find() {
        Collection<List<Way>> kinds = open.stream()
                .collect(Collectors.groupingBy(Way::finder, LinkedHashMap::new, Collectors.toList()))
                .values();
        try {
            for (int round = 0; round < Math.min(ROUNDS, kinds.size()); round++) {
                for (List<Way> kind : kinds) {
                    if (Collections.disjoint(best, kind)) {
                        race(kind);
                    }
                }
            }
            return best;
        } catch (Workers.Stopped e) {
            return best;
        }
    }

    /** Tries the ways of one kind together, and then turns each on or off. */
    private void race(List<Way> kind) {
        int stride = stride(kind);
        Result leader = fit(new Trial(best, stride), OptionalInt.empty());
        // Without their starts, runs may hide how many states they have.
        OptionalInt states = kind.get(0) instanceof Way.Start ? OptionalInt.empty() : OptionalInt.of(leader.states());
        double gain = kind.get(0).gain();
        List<List<Way>> changes = new ArrayList<>(List.of(kind));
        if (kind.size() > 1 && kind.size() <= MOST_SINGLY) {
            kind.forEach(way -> changes.add(List.of(way)));
        }
        for (List<Way> change : changes) {
            List<Way> ways = open.stream().filter(way -> best.contains(way) != change.contains(way)).toList();
            Result tried = fit(new Trial(ways, stride), states);
            if (ways.size() > best.size() ? gains(tried, leader, gain) : !gains(leader, tried, gain)) {
                best = ways;
                leader = tried;
            }
        }
    }

    /** A further way bears the burden of proof. A query without observations must not lose by a start from them. */
    private static boolean gains(Result more, Result fewer, double gain) {
        return more.error() < Math.min(gain * fewer.error(), fewer.error() - LinearOrder.LEAST_GAIN)
                && !(Double.isNaN(fewer.usualStartError()) && more.usualStartError() > USUAL_START_LOSS * fewer.error());
    }

    /** A quick fit reads only so many steps of a record, and those must span the cycles that are tried. */
    private int stride(List<Way> kind) {
        double longest = kind.stream()
                .mapToDouble(way -> way instanceof Way.Cycle cycle ? cycle.period() / AMPLE_STEPS : 0)
                .min()
                .orElseThrow();
        double dt = form.value(DT);
        return (int) Math.max(1, Math.min(longest / dt, Math.ceil(domain.horizon() / LinearStart.MOST_STEPS / dt)));
    }

    private Result fit(Trial trial, OptionalInt states) {
        return results.computeIfAbsent(trial, key -> {
            TrainingSettings settings = Way.settings(trial.ways(), form)
                    .with(DT, trial.stride() * form.value(DT))
                    .with(DT_REF, trial.stride() * form.value(DT_REF));
            Architecture smallest = architectures.computeIfAbsent(settings, own -> new Architecture(own.with(LATENT, 1), domain));
            List<Fold> folds = folds(trial, settings);
            Map<Fold, LinearStart> starts = Collections.synchronizedMap(new IdentityHashMap<>());
            LinearOrder order = LinearOrder.choose(
                    states.isPresent() ? settings.with(LATENT, states.getAsInt()) : settings,
                    folds,
                    fold -> {
                        LinearStart start = new LinearStart(smallest, whole(fold.training()));
                        starts.put(fold, start);
                        return start;
                    },
                    workers,
                    () -> false);
            double usual = smallest.readsFirstFrame()
                    ? folds.stream()
                            .mapToDouble(fold -> Objects.requireNonNull(starts.get(fold))
                                    .errorFromUsualStart(order.recipe(), order.states(), fold, workers))
                            .average()
                            .orElseThrow()
                    : Double.NaN;
            return new Result(order.states(), order.error(), usual);
        });
    }

    /** All trials hold out the same rows. Where the start is in doubt, those exclude the first frames, which some are given. */
    private List<Fold> folds(Trial trial, TrainingSettings settings) {
        Samples read = Way.samples(trial.ways(), samples);
        if (trial.stride() > 1) {
            read = read.with(read.list().stream().map(sample -> oncePerStep(sample, settings.value(DT))).toList());
        }
        boolean startInDoubt = open.contains(new Way.Start());
        UnaryOperator<List<Sample>> clock = some ->
                settings.value(INITIAL_STATE) ? samples.with(some).fromFirstObservations().list() : some;
        List<Fold> folds = ValidationPlan.of(read, List.of(), startInDoubt || form.value(INITIAL_STATE), runs -> FOLDS, form.value(SEED))
                .folds();
        return startInDoubt
                ? folds.stream().map(fold -> afterFirstFrames(clock.apply(fold.training()), clock.apply(fold.heldOut()))).toList()
                : folds;
    }

    /** The held-out runs' first frames go to the training side, where {@link Fold#startOf} finds them. */
    private static Fold afterFirstFrames(List<Sample> training, List<Sample> heldOut) {
        return new Fold(
                Stream.concat(training.stream(), heldOut.stream().map(run -> Subsets.frames(run, 0, 1))).toList(),
                heldOut.stream().filter(run -> run.frames() > 1).map(run -> Subsets.frames(run, 1, run.frames())).toList());
    }

    /** Without those lone first frames. */
    private List<Sample> whole(List<Sample> training) {
        List<Sample> runs = training.stream().filter(run -> run.frames() > 1).toList();
        return open.contains(new Way.Start()) && !runs.isEmpty() ? runs : training;
    }

    private static Sample oncePerStep(Sample sample, double dt) {
        IntToDoubleFunction step = frame -> Math.floor(sample.times()[frame] / dt + Reading.Term.ROUNDING);
        return Subsets.frames(sample, frame -> frame == 0 || step.applyAsDouble(frame) > step.applyAsDouble(frame - 1));
    }
}
