package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.HashMap;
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

    final Model model;
    final Encoding encoding;
    final Scenarios scenarios;
    final ExtrapolationCheck familiarity;
    final Map<String, Carried> carried;
    final Corrections corrections;

    private final @Nullable FirstFrames firstFrames;

    /** The same, if the runs' clocks start at them. */
    private final @Nullable FirstFrames clocks;

    private final Map<Run, Result> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final double room = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    private long bytes;

    /** The samples that are carried, by name, go on from there. */
    Runs(
            Model model,
            Encoding encoding,
            Table query,
            @Nullable Table inputs,
            Map<String, Carried> carried,
            @Nullable Table readings,
            Filter.Setup setup) {
        this.model = model;
        this.encoding = encoding;
        this.carried = carried;
        familiarity = new ExtrapolationCheck(model);
        Map<String, Past> pasts = new HashMap<>();
        carried.forEach((id, own) -> pasts.put(id, own.past()));
        scenarios = Scenarios.read(query, inputs, encoding, pasts, familiarity.inputRanges());
        firstFrames = model.startsFromObservations() && !fresh().isEmpty()
                ? new FirstFrames(query, readings, encoding.roles(), fresh(), model)
                : null;
        clocks = model.needsObservations() ? firstFrames : null;
        corrections = new Corrections(this, readings, setup);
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
            // Compared in steps, since rounding may put the state's time just after the row that it was taken at.
            boolean reached = (time - scenario.origin()) / model.timeStep()
                    >= earlier.state().step() - 1e-6;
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
        Simulation simulation;
        if (state != null) {
            simulation = model.resume(Sample.unobserved(run.origin(), inputs), run.horizon(), state);
        } else if (firstFrames != null) {
            simulation = model.simulate(firstFrames.sample(run, inputs), run.horizon());
        } else {
            simulation = model.simulate(Sample.unobserved(run.origin(), inputs), run.horizon());
        }
        double from = state == null ? 0 : state.step() * model.timeStep();
        familiarity.note(run.scenario().id(), simulation, inputs, from, run.horizon());
        Result result = new Result(simulation, inputs);
        bytes += result.bytes();
        for (Iterator<Result> eldest = kept.values().iterator(); (double) bytes > room && eldest.hasNext(); ) {
            bytes -= eldest.next().bytes();
            eldest.remove();
        }
        kept.put(run, result);
        return result;
    }

    /** Each sample's final state. A sample that the query does not advance keeps the state that it was given. */
    Map<String, Carried> ends() {
        Map<String, Carried> ends = new TreeMap<>(Text.NAME_ORDER);
        ends.putAll(carried);
        for (Scenario scenario : scenarios.list()) {
            if (at(scenario, scenario.end()) != null) {
                ends.put(scenario.id(), end(scenario));
            }
        }
        return ends;
    }

    private Carried end(Scenario scenario) {
        Run run = Objects.requireNonNull(at(scenario, scenario.end()));
        if (encoding.roles().windows().cuts()) {
            double from = Math.max(run.from(), scenario.origin());
            return new Carried(
                    scenario.past(scenario.origin(), run.origin()), from, null, corrections.memory(scenario, from));
        }
        Model.State state = result(run).simulation().state(scenario.settled() - run.origin());
        double time = run.origin() + state.step() * model.timeStep();
        return new Carried(scenario.past(run.origin(), time), time, state, corrections.memory(scenario, time));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(scenarios.warnings());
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
