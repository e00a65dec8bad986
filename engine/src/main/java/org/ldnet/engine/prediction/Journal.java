package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.CarriedScenarios;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.prediction.Carried.Span;

/**
 * Puts a run among those that a carried state remembers: joins their inputs, and says how far the checkpoint may move.
 * The checkpoint stays before all of the last runs, so no single time can move it, however far off.
 */
final class Journal {
    /** How many of a sample's last runs can be made again. */
    static final int RUNS = 14;

    /** The most times that are kept of a run without a start state, or while waiting for a slow input's next value. */
    static final int TIMES = 1000;

    /** Runs from more time steps ago are forgotten, so that one simulation can still span all that are kept. */
    private static final int STEPS = Architecture.MAX_STEPS / 4;

    /** A last time is named if it lies this many times further from the others than they span. */
    private static final double FAR = 3;

    private final Encoding encoding;
    private final double timeStep;
    private final Map<String, Carried> carried;
    private final RowTimes queryTimes;
    private final RowTimes inputTimes;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Tally strays = new Tally();
    private final Tally far = new Tally();
    private final Tally bridged = new Tally();
    private final Tally outdated = new Tally();

    /**
     * A carried sample's part in this run.
     *
     * @param inputs the carried ones and the run's, also past its end
     * @param first the first time that the run asks for or gives an input at, strays apart
     */
    private record Entry(Map<Integer, Signal> inputs, double first) {}

    Journal(Encoding encoding, double timeStep, Map<String, Carried> carried, Table query, @Nullable Table inputs) {
        this.encoding = encoding;
        this.timeStep = timeStep;
        this.carried = carried;
        queryTimes = new RowTimes(query, encoding.roles());
        inputTimes = new RowTimes(inputs, encoding.roles());
    }

    /** The carried samples' clocks. Their inputs are left out, so that the data check judges a repeated run alike. */
    Map<String, Past> clocks() {
        Map<String, Past> clocks = new HashMap<>();
        carried.forEach((id, own) -> clocks.put(id, new Past(own.past().origin(), Map.of())));
        return clocks;
    }

    /** Gives each carried sample its earlier inputs. */
    Scenarios join(Scenarios read) {
        refuseIfForgotten(read.list());
        return CarriedScenarios.map(read, scenario -> {
            Carried earlier = carried.get(scenario.id());
            return earlier == null ? scenario : join(scenario, earlier);
        });
    }

    private Scenario join(Scenario scenario, Carried earlier) {
        Span span = span(scenario);
        boolean amends = earlier.spans().stream().anyMatch(span::endsWithin);
        double shared = earlier.spans().stream()
                .filter(other -> !other.equals(span))
                .mapToDouble(Span::last)
                .filter(last -> last < span.last())
                .max()
                .orElse(Math.nextDown(span.first()));
        Map<Integer, Signal> all = new TreeMap<>();
        Map<Integer, Signal> used = new TreeMap<>();
        List<InputSplice> splices = new ArrayList<>();
        Map<Integer, Signal> given = given(scenario);
        given.forEach((number, own) -> {
            Signal before = earlier.past().inputs().get(number);
            double last = own.times()[own.times().length - 1];
            boolean whole = !amends && own.times()[0] <= span.first() && last >= span.last();
            InputSplice splice = before == null
                    ? new InputSplice(own, List.of(), false, true)
                    : InputSplice.of(before, own, whole ? shared : Double.POSITIVE_INFINITY);
            splices.add(splice);
            all.put(number, splice.signal());
            // What later runs gave stays out, so that they do not change the last step of a repeated run.
            double until = Math.max(scenario.end(), last);
            NavigableMap<Double, Double> knots = InputSplice.knots(splice.signal());
            used.put(number, InputSplice.signal(knots.headMap(until, true), own.hold()));
            if (splice.bridged()) {
                bridged.add(1, () -> "'" + encoding.inputNames().get(number) + "', " + place(scenario, own.times()[0]));
            }
        });
        List<Double> leftOut = splices.stream()
                .flatMap(splice -> splice.strays().stream())
                .distinct()
                .toList();
        leftOut.forEach(time -> strays.add(1, () -> place(scenario, time)));
        double first = Stream.concat(
                        queryTimes.of(scenario.id()).stream(),
                        given.values().stream().map(own -> own.times()[0]))
                .filter(time -> !leftOut.contains(time))
                .min(Double::compare)
                .orElse(span.first());
        entries.put(scenario.id(), new Entry(all, first));
        checkFarEnd(scenario, span);
        if (splices.stream().anyMatch(InputSplice::changed)) {
            earlier.spans().stream()
                    .mapToDouble(Span::first)
                    .filter(time -> time > span.last())
                    .min()
                    .ifPresent(time -> outdated.add(1, () -> place(scenario, time)));
        }
        return CarriedScenarios.with(scenario, used, encoding.roles().windows());
    }

    private void checkFarEnd(Scenario scenario, Span span) {
        Double before = queryTimes.of(scenario.id()).lower(span.last());
        if (before != null && before > span.first() && span.last() - before > FAR * (before - span.first())) {
            if (!encoding.roles().windows().cuts() && span.last() - before >= Architecture.MAX_STEPS * timeStep) {
                throw new BadInputException(
                        "The row of %s lies too far after the others to be predicted. Correct its time."
                                .formatted(place(scenario, span.last())));
            }
            far.add(1, () -> place(scenario, span.last()));
        }
    }

    /** A sample's own inputs that have times. A constant one gets a value at each row, since a later run may split it. */
    private Map<Integer, Signal> given(Scenario scenario) {
        Map<Integer, Signal> given = new TreeMap<>(
                scenario.past(scenario.origin(), Double.NEGATIVE_INFINITY).inputs());
        given.replaceAll((number, signal) -> {
            if (signal.times().length != 2 || !signal.isConstant()) {
                return signal;
            }
            NavigableMap<Double, Double> knots = InputSplice.knots(signal);
            NavigableSet<Double> rows = inputTimes.of(scenario.id());
            (rows.containsAll(knots.keySet()) ? rows : queryTimes.of(scenario.id()))
                    .subSet(knots.firstKey(), knots.lastKey())
                    .forEach(time -> knots.put(time, signal.values()[0]));
            return InputSplice.signal(knots, signal.hold());
        });
        return given;
    }

    /** Refuses to repeat a run from before the checkpoint, which would give blanks in place of its predictions. */
    private void refuseIfForgotten(List<Scenario> scenarios) {
        if (scenarios.stream().anyMatch(this::isCurrent)) {
            return;
        }
        for (Scenario scenario : scenarios) {
            Carried earlier = Objects.requireNonNull(carried.get(scenario.id()));
            if (isForgotten(scenario, earlier)) {
                throw new BadInputException(("The rows of %s are older than the carried state, which reaches back to"
                                + " time %s. Check the times. To predict them again, give all inputs from the start,"
                                + " without a state.")
                        .formatted(place(scenario, scenario.start()), format(earlier.from())));
            }
        }
    }

    private boolean isCurrent(Scenario scenario) {
        Carried earlier = carried.get(scenario.id());
        return earlier == null || (scenario.end() >= earlier.reached() && !isForgotten(scenario, earlier));
    }

    private boolean isForgotten(Scenario scenario, Carried earlier) {
        double oldest = earlier.spans().stream()
                .mapToDouble(Span::last)
                .min()
                .orElse(earlier.from() + (1 - Runs.ROUNDING) * timeStep);
        return scenario.start() < earliest(earlier)
                && scenario.end() <= oldest
                && !earlier.spans().contains(span(scenario));
    }

    private double earliest(Carried earlier) {
        return earlier.from() - Runs.ROUNDING * timeStep;
    }

    /** A first time that lies apart, before the end of another run, does not count, or it could hold the checkpoint. */
    private Span span(Scenario scenario) {
        Carried earlier = carried.get(scenario.id());
        double last = scenario.end() + 0.0;
        if (earlier == null) {
            return new Span(scenario.start() + 0.0, last);
        }
        NavigableSet<Double> times = queryTimes.of(scenario.id());
        double first = Objects.requireNonNullElse(times.ceiling(earliest(earlier)), last);
        double second = Objects.requireNonNullElse(times.higher(first), last);
        boolean apart = earlier.spans().stream().anyMatch(other -> other.last() > first && other.last() < second);
        return new Span(apart ? second : first, last);
    }

    /** Where a sample's own rows begin; what comes before was given by earlier runs. */
    double first(Scenario scenario) {
        Entry entry = entries.get(scenario.id());
        return entry == null ? Double.NEGATIVE_INFINITY : entry.first();
    }

    /** Whether this run moves a carried sample's checkpoint. A repeated run never does. */
    boolean forgets(Scenario scenario) {
        Carried earlier = carried.get(scenario.id());
        if (earlier == null) {
            return false;
        }
        Span span = span(scenario);
        return !earlier.spans().contains(span)
                && (earlier.spans().size() >= RUNS || earlier.from() < longAgo(earlier, span));
    }

    /** Counted from the earlier of this run and the last, since one of them may be a stray. */
    private double longAgo(Carried earlier, Span span) {
        List<Span> spans = earlier.spans();
        double last =
                spans.isEmpty() ? earlier.from() : spans.get(spans.size() - 1).first();
        return Math.min(span.first(), last) - STEPS * timeStep;
    }

    /**
     * What to carry on for a sample.
     *
     * @param checkpoint the latest time that the checkpoint may have; perhaps before the one that it has
     * @param scenario with all inputs that are known
     */
    record Next(double checkpoint, Scenario scenario, List<Span> spans) {}

    /** @param repeatable whether a retry of this run would read the state that it writes */
    Next next(Scenario scenario, boolean repeatable) {
        Entry entry = entries.get(scenario.id());
        Map<Integer, Signal> inputs = entry == null ? given(scenario) : entry.inputs();
        Scenario known =
                CarriedScenarios.with(scenario, inputs, encoding.roles().windows());
        Span span = span(scenario);
        Carried earlier = carried.get(scenario.id());
        if (earlier == null) {
            double kept = repeatable
                    ? span.first()
                    : queryTimes.of(scenario.id()).descendingSet().stream()
                            .skip(TIMES)
                            .findFirst()
                            .orElse(span.first());
            Span repeated = kept > span.first() ? new Span(span.last(), span.last()) : span;
            return new Next(settledBefore(kept, inputs), known, List.of(repeated));
        }
        List<Span> all = Stream.concat(earlier.spans().stream(), Stream.of(span))
                .distinct()
                .toList();
        if (!forgets(scenario)) {
            return new Next(Double.NEGATIVE_INFINITY, known, all);
        }
        List<Span> spans = all.stream()
                .skip(Math.max(0, all.size() - RUNS))
                .filter(kept -> kept.first() >= longAgo(earlier, span))
                .toList();
        double oldest = spans.stream().mapToDouble(Span::first).min().orElseThrow();
        return new Next(settledBefore(oldest, inputs), known, spans);
    }

    /** The last time up to which no input depends on its values from a given time on. */
    private double settledBefore(double time, Map<Integer, Signal> inputs) {
        double settled = time - timeStep;
        double atLeast = Double.NEGATIVE_INFINITY;
        for (Signal signal : inputs.values()) {
            int found = Arrays.binarySearch(signal.times(), time);
            int last = (found >= 0 ? found : -found - 1) - 1;
            settled = Math.min(settled, last < 0 ? Double.NEGATIVE_INFINITY : signal.times()[last]);
            atLeast = last < TIMES ? atLeast : Math.max(atLeast, signal.times()[last - TIMES]);
        }
        return Math.max(settled, atLeast);
    }

    private String place(Scenario scenario, double time) {
        return (scenario.id().isEmpty() ? "the sample" : "sample '" + Text.brief(scenario.id()) + "'") + " at time "
                + format(time);
    }

    private String format(double time) {
        return Times.format(time, encoding.timeIsDate());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        strays.report(
                warnings,
                "stray time",
                "Left out the inputs at %s among those of earlier runs (first: %s). Check the time; to correct an"
                        + " earlier run, make that run again.");
        far.report(
                warnings,
                "sample",
                "The last time lies far after the others in %s (first: %s). If it is mistyped, correct it and run"
                        + " again; the state has not moved there.");
        bridged.report(
                warnings,
                "input",
                "A straight line bridges the time between the carried state and the new values of %s (first: %s)."
                        + " Check that no run was left out; if one was, make it now, and then this one again.");
        outdated.report(
                warnings,
                "sample",
                "Later times of %s were predicted without these inputs (first: %s). Make those runs again to update"
                        + " their predictions.");
        return warnings;
    }
}
