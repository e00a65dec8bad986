package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
import static org.ldnet.engine.settings.TrainingSettings.DT;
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
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.start.LagRegression;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/** Chooses among {@link Way}s to read the data. A quick linear model is fitted with and without each, and held-out data decides. */
public final class WayRace {
    private static final int FOLDS = 2;

    /** With more inputs in doubt, their steps are only tried together. */
    private static final int MOST_SINGLY = 4;

    /** A second round finds a way whose gain the lack of another had hidden. */
    private static final int ROUNDS = 2;

    /** From its usual start, a model may have this multiple of the error of one that reads no observations. */
    private static final double USUAL_START_LOSS = 2;

    /** The time steps in a period that resolve it. */
    private static final int LEAST_STEPS = 4;

    /** @param blind the errors without first observations, on held-out and on training runs; none unless the start is in doubt */
    private record Result(int states, double error, List<Double> blind) {}

    private final TrainingSettings form;
    private final Samples samples;
    private final Domain domain;
    private final List<Way> open;
    private final Workers workers;
    private final Map<TrainingSettings, Architecture> architectures = new HashMap<>();
    private final Map<List<Way>, Result> fits = new HashMap<>();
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
                .collect(Collectors.groupingBy(
                        way -> way instanceof Way.Steps ? way.finder() : way, LinkedHashMap::new, Collectors.toList()))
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

    /** Tries one way, or the steps of all inputs together and then of each. */
    private void race(List<Way> kind) {
        Function<List<Way>, Result> judge = judge(kind.get(0));
        Result leader = judge.apply(best);
        double gain = kind.get(0).gain();
        List<List<Way>> changes = new ArrayList<>(List.of(kind));
        if (kind.size() > 1 && kind.size() <= MOST_SINGLY) {
            kind.forEach(way -> changes.add(List.of(way)));
        }
        for (List<Way> change : changes) {
            List<Way> ways = open.stream()
                    .filter(way -> best.contains(way) != change.contains(way))
                    .toList();
            Result tried = judge.apply(ways);
            boolean better = ways.size() > best.size() ? gains(tried, leader, gain) : !gains(leader, tried, gain);
            if (better && !(change.contains(new Way.Start()) && losesBlind(tried, leader))) {
                best = ways;
                leader = tried;
            }
        }
    }

    private Function<List<Way>, Result> judge(Way kind) {
        if (kind instanceof Way.Cycle cycle) {
            return ways -> new Result(
                    0, LagRegression.error(architecture(ways), folds(ways), cycle.whole(), workers), List.of());
        }
        // Without their starts, runs may hide how many states they have.
        TrainingSettings size = kind instanceof Way.Start
                ? form
                : form.with(LATENT, fit(best, form).states());
        return ways -> fit(ways, size);
    }

    /** A further way bears the burden of proof. */
    private static boolean gains(Result more, Result fewer, double gain) {
        return more.error() < Math.min(gain * fewer.error(), fewer.error() - LinearOrder.LEAST_GAIN);
    }

    /** Where the inputs tell a run's start, a query without observations would lose. A few held-out runs may show that by chance. */
    private static boolean losesBlind(Result started, Result plain) {
        return IntStream.range(0, started.blind().size())
                .allMatch(side -> started.blind().get(side)
                        > USUAL_START_LOSS * plain.blind().get(side));
    }

    private Architecture architecture(List<Way> ways) {
        return architectures.computeIfAbsent(
                Way.settings(ways, form), own -> new Architecture(own.with(LATENT, 1), domain));
    }

    private Result fit(List<Way> ways, TrainingSettings size) {
        return fits.computeIfAbsent(ways, key -> {
            Architecture smallest = architecture(ways);
            List<Fold> folds = folds(ways);
            Map<Fold, LinearStart> starts = Collections.synchronizedMap(new IdentityHashMap<>());
            LinearOrder order = LinearOrder.choose(
                    size,
                    folds,
                    fold -> {
                        LinearStart start = new LinearStart(smallest, whole(fold.training()));
                        starts.put(fold, start);
                        return start;
                    },
                    workers,
                    () -> false);
            Function<UnaryOperator<Fold>, Double> blind = side -> folds.stream()
                    .collect(Collectors.averagingDouble(fold -> Objects.requireNonNull(starts.get(fold))
                            .errorFromUsualStart(order.recipe(), order.states(), side.apply(fold), workers)));
            return new Result(
                    order.states(),
                    order.error(),
                    open.contains(new Way.Start())
                            ? List.of(
                                    blind.apply(fold -> fold),
                                    blind.apply(fold -> new Fold(whole(fold.training()), List.of())))
                            : List.of());
        });
    }

    /** All trials hold out the same rows. Where the start is in doubt, those exclude the first frames, which some are given. */
    private List<Fold> folds(List<Way> ways) {
        Samples read = Way.samples(ways, samples);
        boolean startInDoubt = open.contains(new Way.Start());
        UnaryOperator<List<Sample>> clock = some -> ways.contains(new Way.Start())
                ? samples.with(some).fromFirstObservations().list()
                : some;
        List<Fold> folds = ValidationPlan.of(
                        read, List.of(), startInDoubt || form.value(INITIAL_STATE), runs -> FOLDS, form.value(SEED))
                .folds();
        return startInDoubt
                ? folds.stream()
                        .map(fold -> afterFirstFrames(clock.apply(fold.training()), clock.apply(fold.heldOut())))
                        .toList()
                : folds;
    }

    /** The held-out runs' first frames go to the training side, where {@link Fold#startOf} finds them. */
    private static Fold afterFirstFrames(List<Sample> training, List<Sample> heldOut) {
        return new Fold(
                Stream.concat(training.stream(), heldOut.stream().map(run -> Subsets.frames(run, 0, 1)))
                        .toList(),
                heldOut.stream()
                        .filter(run -> run.frames() > 1)
                        .map(run -> Subsets.frames(run, 1, run.frames()))
                        .toList());
    }

    /** Without those lone first frames. */
    private List<Sample> whole(List<Sample> training) {
        List<Sample> runs = training.stream().filter(run -> run.frames() > 1).toList();
        return open.contains(new Way.Start()) && !runs.isEmpty() ? runs : training;
    }
}
