package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.prediction.coverage.ExtrapolationCheck;
import org.ldnet.engine.prediction.filter.Filter;

/** The simulations behind a query: one per sample and window. They are run when needed, and kept while there is room. */
final class Runs {
    /** In time steps: how far rounding may put a state's time after the row that it was taken at. */
    static final double ROUNDING = 1e-6;

    private static final double HEAP_SHARE = 0.125;
    private static final int OVERHEAD = 1000;
    /**
     * One simulation, in the table's times.
     *
     * @param from where it takes over from the run before it
     * @param to where the next takes over; perhaps infinite
     */
    record Run(Scenario scenario, double origin, double from, double to) {
        double horizon() {
            return Math.max(0, Math.min(to, scenario.end()) - origin);
        }

        /** A time of the table on the simulation's clock. */
        double clock(double time) {
            return Math.max(0, Math.min(time - origin, horizon()));
        }
    }

    /** A run's simulation, with its inputs on the run's clock. */
    record Result(Simulation simulation, List<Signal> inputs) {
        long bytes() {
            return OVERHEAD
                    + simulation.bytes()
                    + 2L
                            * Double.BYTES
                            * inputs.stream()
                                    .mapToLong(input -> input.times().length)
                                    .sum();
        }
    }

    final Table query;
    final Model model;
    final Encoding encoding;
    final Scenarios scenarios;
    final ExtrapolationCheck familiarity;
    final Map<String, Carried> carried;
    final Corrections corrections;

    private final Journal journal;
    private final @Nullable FirstFrames firstFrames;

    /** The same, if the runs' clocks start at them. */
    private final @Nullable FirstFrames clocks;

    private final Map<Run, Result> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final double room = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    private long bytes;
    private List<String> journalWarnings;

    /** The samples that are carried, by name, go on from there. */
    Runs(
            Model model,
            Encoding encoding,
            Table query,
            @Nullable Table inputs,
            Map<String, Carried> carried,
            @Nullable Table readings,
            Filter.Setup setup) {
        this.query = query;
        this.model = model;
        this.encoding = encoding;
        this.carried = carried;
        familiarity = new ExtrapolationCheck(model);
        journal = new Journal(encoding, model.timeStep(), carried, query, inputs);
        scenarios = journal.join(ModelScenarios.read(model, encoding, query, inputs, journal.clocks()));
        journalWarnings = journal.warnings();
        List<Scenario> starting = scenarios.list().stream().filter(this::starts).toList();
        firstFrames = model.startsFromObservations() && !starting.isEmpty()
                ? new FirstFrames(query, readings, encoding.roles(), starting, carried.keySet(), model)
                : null;
        clocks = model.needsObservations() ? firstFrames : null;
        corrections = new Corrections(this, readings, setup);
    }

    /** Whether the query holds a sample's start: it is not carried, or its first run is made again. */
    private boolean starts(Scenario scenario) {
        Carried earlier = carried.get(scenario.id());
        return earlier == null || (earlier.from() == scenario.origin() && journal.first(scenario) <= scenario.origin());
    }

    /** The samples that are not carried. */
    private List<Scenario> fresh() {
        return scenarios.list().stream()
                .filter(scenario -> !carried.containsKey(scenario.id()))
                .toList();
    }

    /** The run that covers a time; null if the time is before the sample's start or its carried state. */
    @Nullable
    Run at(Scenario scenario, double time) {
        Carried earlier = carried.get(scenario.id());
        if (earlier != null && earlier.state() != null) {
            boolean reached = (time - scenario.origin()) / model.timeStep()
                    >= earlier.state().step() - ROUNDING;
            return reached ? new Run(scenario, scenario.origin(), earlier.from(), Double.POSITIVE_INFINITY) : null;
        }
        if (clocks != null) {
            return clocks.run(scenario, time);
        }
        if (time < (earlier == null ? scenario.origin() : earlier.from())) {
            return null;
        }
        long window = scenario.window(time);
        return new Run(scenario, scenario.origin(window), scenario.windowStart(window), scenario.windowEnd(window));
    }

    /** The run at the first time that a sample can be predicted; null if it has no such time. */
    @Nullable
    Run first(Scenario scenario) {
        Carried earlier = carried.get(scenario.id());
        if (earlier != null) {
            return at(scenario, scenario.end()) == null
                    ? null
                    : at(scenario, Math.max(earlier.from(), scenario.start()));
        }
        return at(scenario, clocks == null ? scenario.start() : clocks.first(scenario));
    }

    /** Null after the sample's last run. */
    @Nullable
    Run after(Run run) {
        Scenario scenario = run.scenario();
        if (run.to() > scenario.end()) {
            return null;
        }
        // The middle of the next window, since rounding may put its very start into this one.
        return at(scenario, clocks != null ? run.to() : run.to() + 0.5 * (run.to() - run.from()));
    }

    Result result(Run run) {
        Result found = kept.get(run);
        if (found != null) {
            return found;
        }
        List<Signal> inputs = run.scenario().inputs(run.origin(), run.to());
        Carried earlier = carried.get(run.scenario().id());
        Model.State state = earlier == null ? null : earlier.state();
        Sample unobserved = Sample.unobserved(run.origin(), inputs);
        Simulation simulation;
        if (firstFrames != null && firstFrames.has(run.scenario())) {
            simulation = model.simulate(firstFrames.sample(run, inputs), run.horizon());
        } else if (state != null) {
            simulation = model.resume(unobserved, run.horizon(), state);
        } else {
            simulation = model.simulate(unobserved, run.horizon());
        }
        // Earlier runs have warned of what comes before this one's rows.
        double own = run.clock(journal.first(run.scenario()));
        familiarity.note(
                run.scenario().id(),
                own > 0 ? model.resume(unobserved, run.horizon(), simulation.state(own)) : simulation,
                inputs,
                Math.max(own, state == null ? 0 : state.step() * model.timeStep()),
                run.horizon());
        Result result = new Result(simulation, inputs);
        bytes += result.bytes();
        for (Iterator<Result> eldest = kept.values().iterator(); (double) bytes > room && eldest.hasNext(); ) {
            bytes -= eldest.next().bytes();
            eldest.remove();
        }
        kept.put(run, result);
        return result;
    }

    /** The same runs from the checkpoints that {@link #ends} gives, as a retry would make them, to the last digit. */
    Runs fromFinalCheckpoints(@Nullable Table inputs, @Nullable Table readings, Filter.Setup setup) {
        if (scenarios.list().stream().noneMatch(journal::forgets)) {
            return this;
        }
        Map<String, Carried> moved = ends(true);
        moved.keySet().retainAll(carried.keySet());
        Runs again = new Runs(model, encoding, query, inputs, moved, readings, setup);
        again.journalWarnings = journalWarnings;
        return again;
    }

    /**
     * Each sample's final state. A sample that the query does not predict keeps the state that it was given.
     *
     * @param repeatable as for {@link Journal#next}
     */
    Map<String, Carried> ends(boolean repeatable) {
        Map<String, Carried> ends = new TreeMap<>(Text.NAME_ORDER);
        ends.putAll(carried);
        for (Scenario scenario : scenarios.list()) {
            if (at(scenario, scenario.end()) != null) {
                ends.put(scenario.id(), end(scenario, journal.next(scenario, repeatable)));
            }
        }
        return ends;
    }

    private Carried end(Scenario scenario, Journal.Next next) {
        Carried earlier = carried.get(scenario.id());
        double[] monitor = earlier == null ? new double[0] : earlier.monitor();
        if (encoding.roles().windows().cuts()) {
            double earliest = earlier == null ? scenario.origin() : earlier.from();
            Run run = Objects.requireNonNull(at(scenario, Math.max(earliest, next.checkpoint())));
            double from = Math.max(run.from(), earliest);
            Past past = next.scenario().past(scenario.origin(), run.origin());
            return new Carried(past, from, null, corrections.memory(scenario, from), monitor, next.spans());
        }
        Run run = Objects.requireNonNull(at(scenario, scenario.end()));
        Simulation simulation = result(run).simulation();
        Model.State state = simulation.state(next.checkpoint() - run.origin());
        double time = run.origin() + state.step() * model.timeStep();
        boolean fromInputs = state.step() == 0 && (!model.startsFromObservations() || simulation.hasUsualStart());
        return new Carried(
                next.scenario().past(run.origin(), time),
                time,
                fromInputs ? null : state,
                corrections.memory(scenario, time),
                monitor,
                next.spans());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(scenarios.warnings());
        warnings.addAll(journalWarnings);
        if (firstFrames != null) {
            firstFrames.report(warnings);
        }
        if (!carried.isEmpty() && !fresh().isEmpty()) {
            warnings.add("No state is carried for %s (first: '%s'), which thus starts afresh."
                    .formatted(
                            Text.count(fresh().size(), "sample"),
                            Text.brief(fresh().get(0).id())));
        }
        List<Scenario> unfed = fresh().stream()
                .filter(scenario -> scenario.settled() == scenario.origin() && scenario.end() > scenario.origin())
                .toList();
        if (!unfed.isEmpty() && !model.domain().coverage().constantInputs()) {
            String first = unfed.get(0).id();
            warnings.add(
                    "An input has only its first value%s, which it keeps throughout. Add the later rows; or, if it is constant, give it in a table without times."
                            .formatted(
                                    first.isEmpty()
                                            ? ""
                                            : " in " + Text.count(unfed.size(), "sample") + " (first: '"
                                                    + Text.brief(first) + "')"));
        }
        warnings.addAll(familiarity.warnings());
        warnings.addAll(corrections.warnings());
        return warnings;
    }
}
