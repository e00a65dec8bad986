package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;

/** The simulations behind a query: one per sample and window. They are run when needed, and kept while there is room. */
final class Runs {
    private static final double HEAP_SHARE = 0.125;
    private static final int OVERHEAD = 1000;
    /** How far past the longest training sample a query may go without a warning. */
    private static final double HORIZON_MARGIN = 1.1;
    /** How far, in shares of its training range, an input may lie outside it without a warning. */
    private static final double INPUT_MARGIN = 0.5;

    private static final double ROUNDING = 1e-9;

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
    }

    private record Kept(Simulation simulation, long bytes) {}

    final Model model;
    final Encoding encoding;
    final Scenarios scenarios;
    private final @Nullable FirstFrames firstFrames;
    private final Map<Run, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final double room = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();

    private final BitSet unfamiliar = new BitSet();
    private long bytes;
    private double longest;

    Runs(Model model, Encoding encoding, Table query, @Nullable Table inputs) {
        this.model = model;
        this.encoding = encoding;
        scenarios = Scenarios.read(query, inputs, encoding);
        firstFrames = model.startsFromObservations() ? new FirstFrames(query, encoding.roles(), scenarios) : null;
    }

    /** The run that answers for a time; null if the time is before the sample's start. */
    @Nullable
    Run at(Scenario scenario, double time) {
        if (firstFrames != null) {
            return firstFrames.run(scenario, time);
        }
        if (time < scenario.origin()) {
            return null;
        }
        long window = scenario.window(time);
        return new Run(scenario, scenario.origin(window), scenario.windowStart(window), scenario.windowEnd(window));
    }

    /** The run at the first time that a sample can be predicted. */
    @Nullable
    Run first(Scenario scenario) {
        return at(scenario, firstFrames == null ? scenario.start() : firstFrames.first(scenario));
    }

    /** Null after the sample's last run. */
    @Nullable
    Run after(Run run) {
        Scenario scenario = run.scenario();
        if (run.to() > scenario.end()) {
            return null;
        }
        // The middle of the next window, since rounding may put its very start into this one.
        return at(scenario, firstFrames != null ? run.to() : run.to() + 0.5 * (run.to() - run.from()));
    }

    Simulation simulation(Run run) {
        Kept found = kept.get(run);
        if (found != null) {
            return found.simulation();
        }
        List<Signal> inputs = run.scenario().inputs(run.origin(), run.to());
        Simulation simulation = firstFrames == null
                ? model.simulate(inputs, run.horizon())
                : model.simulate(firstFrames.sample(run, inputs), run.horizon());
        longest = Math.max(longest, run.horizon());
        noteUnfamiliar(inputs, run.horizon());
        long size = OVERHEAD
                + simulation.bytes()
                + 2L
                        * Double.BYTES
                        * inputs.stream()
                                .mapToLong(input -> input.times().length)
                                .sum();
        bytes += size;
        for (Iterator<Kept> eldest = kept.values().iterator(); (double) bytes > room && eldest.hasNext(); ) {
            bytes -= eldest.next().bytes();
            eldest.remove();
        }
        kept.put(run, new Kept(simulation, size));
        return simulation;
    }

    private void noteUnfamiliar(List<Signal> inputs, double horizon) {
        for (int i = 0; i < inputs.size(); i++) {
            Signal signal = inputs.get(i);
            double min = model.inputMin(i);
            double max = model.inputMax(i);
            double margin = INPUT_MARGIN * (max - min) + ROUNDING * Math.abs(max);
            DoubleStream knots = Arrays.stream(signal.times()).filter(time -> time > 0 && time < horizon);
            if (DoubleStream.concat(DoubleStream.of(0, horizon), knots)
                    .map(signal::at)
                    .anyMatch(value -> value < min - margin || value > max + margin)) {
                unfamiliar.set(i);
            }
        }
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(scenarios.warnings());
        unfamiliar.stream()
                .forEach(i -> warnings.add(
                        "Input '%s' goes far outside its training range, %s to %s. Check its unit; predictions there are unreliable."
                                .formatted(
                                        encoding.inputNames().get(i),
                                        Text.number(model.inputMin(i)),
                                        Text.number(model.inputMax(i)))));
        if (longest > HORIZON_MARGIN * model.horizon()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The longest sample runs %.1f times as long as the longest in training. Check its late predictions.",
                    longest / model.horizon()));
        }
        return warnings;
    }
}
