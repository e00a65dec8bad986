package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.Categories;
import org.ldnet.engine.data.reading.Tally;

/** Reads the sample, time and input columns of a main table and of an optional table of inputs. */
final class ScenarioReader {
    private static final int ROWS_PER_CHECK = 1 << 12;
    private static final int BYTES_PER_SAMPLE = 600;

    /** Takes the other cells of a row of the main table. */
    interface RowListener {
        /** Returns the bytes of memory that it has taken for the row. */
        int row(Cursor cursor, String sample, double time);
    }

    private final Layout layout;
    private final @Nullable Encoding trained;
    private final boolean ownParameters;
    private final InputColumns inMain;
    private final InputColumns inSecond;
    private final Map<String, DoubleSummaryStatistics> spans = new HashMap<>();
    private final Tally unplaced = new Tally();
    private final Tally unplacedInputs = new Tally();
    private final Tally gaps = new Tally();
    private final Tally events = new Tally();
    private final Tally undriven = new Tally();
    private final Tally outlasting = new Tally();
    private final Tally shifted = new Tally();
    private long bytes;

    /** @param ownParameters whether inputs that are constant in the main table are parameters, and not signals */
    ScenarioReader(Layout layout, @Nullable Encoding trained, boolean ownParameters) {
        this.ownParameters = ownParameters;
        this.layout = layout;
        this.trained = trained;
        inMain = new InputColumns(layout, layout.main, false);
        inSecond = new InputColumns(layout, layout.second == null ? layout.main : layout.second, true);
    }

    void scan(Table main, @Nullable Table second, RowListener listener) {
        if (second != null && !inSecond.isEmpty()) {
            scan(second, layout.secondSample, layout.secondTime, unplacedInputs, inSecond::add);
        }
        scan(main, layout.sample, layout.time, unplaced, (cursor, sample, time) -> {
            DoubleSummaryStatistics span = spans.get(sample);
            if (span == null) {
                span = new DoubleSummaryStatistics();
                spans.put(sample, span);
                bytes += BYTES_PER_SAMPLE;
            }
            span.accept(time);
            return inMain.add(cursor, sample, time) + listener.row(cursor, sample, time);
        });
    }

    private void scan(Table table, int sampleColumn, int timeColumn, Tally skipped, RowListener listener) {
        Schema schema = table.schema();
        long rows = 0;
        long kept = 0;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String sample = Cells.sample(cursor, sampleColumn);
                double time = TimeColumn.read(cursor, schema, timeColumn);
                if (sample == null || Double.isNaN(time)) {
                    skipped.add(1, () -> cursor.place(schema.name()));
                    continue;
                }
                int taken = listener.row(cursor, sample, time);
                bytes += taken;
                kept += taken > 0 ? 1 : 0;
                if (++rows % ROWS_PER_CHECK == 0) {
                    Limits.check(schema.name(), kept, bytes);
                }
            }
        }
    }

    /** The samples met in the main table. */
    Set<String> samples() {
        return spans.keySet();
    }

    /** Whether the main table writes jumps of a sample's inputs as two rows. */
    boolean hasEvents(String sample) {
        return inMain.hasEvents(sample);
    }

    long unplacedRows() {
        return unplaced.count();
    }

    /** Builds the wanted samples. A query keeps its rows without a sample or time, and so gets no warning of them here. */
    Scenarios finish(Set<String> wanted, boolean dropsRows, Map<String, Past> pasts) {
        List<String> all = wanted.stream().sorted(Text.NAME_ORDER).toList();
        List<String> ids = dropsRows ? all : driven(all);
        List<String> warnings = new ArrayList<>();
        Map<String, List<Signal>> signals = new HashMap<>();
        Map<String, List<String>> categories = new HashMap<>();
        ids.forEach(id -> signals.put(id, new ArrayList<>()));
        List<Layout.Input> sources = new ArrayList<>();
        for (Layout.Input input : layout.inputs) {
            Map<String, List<Signal>> built = build(input, ids, categories, warnings);
            built.values().stream().findAny().ifPresent(own -> sources.addAll(Collections.nCopies(own.size(), input)));
            signals.forEach((id, list) -> list.addAll(Objects.requireNonNull(built.get(key(input.second(), id)))));
        }
        List<Scenario> scenarios = ids.stream()
                .map(id -> scenario(
                        id, Objects.requireNonNull(signals.get(id)), dropsRows ? List.of() : sources, pasts.get(id)))
                .toList();
        String leftOut = "Left out %s without a sample or a time (first: %s).";
        unplacedInputs.report(warnings, "row", leftOut);
        if (dropsRows) {
            unplaced.report(warnings, "row", leftOut);
        }
        gaps.report(warnings, "gap", "Filled %s in the inputs from the neighbouring values (first: %s).");
        events.report(
                warnings,
                "jump",
                "Found %s in the inputs, written as two rows with one time (first: %s). The later row counts from that time on.");
        undriven.report(warnings, "sample", "No prediction for %s in which an input has no value (first: %s).");
        outlasting.report(
                warnings, "sample", "The inputs end early in %s, and keep their last value from there (first: %s).");
        shifted.report(
                warnings,
                "sample",
                "The start differs from that of all training samples in %s (first: %s). A sample"
                        + " starts at its first input time, or at its first row if the inputs have no time.");
        double[] origins =
                scenarios.stream().mapToDouble(Scenario::origin).distinct().toArray();
        boolean common = origins.length == 1
                && scenarios.size() > 1
                && !layout.roles.windows().cuts()
                && !layout.roles.isSteady();
        Encoding encoding = trained != null
                ? trained
                : new Encoding(layout.roles, layout.timeIsDate, categories, common ? origins[0] : Double.NaN);
        return new Scenarios(encoding, scenarios, warnings);
    }

    /** The samples that have a value of each input. If none has, all stay, and are refused. */
    private List<String> driven(List<String> ids) {
        List<String> driven = new ArrayList<>();
        for (String id : ids) {
            layout.inputs.stream()
                    .filter(input -> (input.second() ? inSecond : inMain).isBlank(key(input.second(), id), input))
                    .findFirst()
                    .ifPresentOrElse(
                            input -> undriven.add(
                                    1, () -> "'%s' in sample '%s'".formatted(input.name(), Text.brief(id))),
                            () -> driven.add(id));
        }
        return driven.isEmpty() ? ids : driven;
    }

    private Map<String, List<Signal>> build(
            Layout.Input input, List<String> ids, Map<String, List<String>> categories, List<String> warnings) {
        InputColumns home = input.second() ? inSecond : inMain;
        Map<String, Signal> read = new LinkedHashMap<>();
        ids.forEach(id -> read.computeIfAbsent(key(input.second(), id), key -> home.signal(key, input, gaps, events)));
        Map<String, List<Signal>> built = new HashMap<>();
        if (!input.categorical()) {
            read.forEach((key, signal) -> built.put(key, List.of(signal)));
            return built;
        }
        Function<Signal, List<String>> names = signal -> Arrays.stream(signal.values())
                .mapToObj(code -> home.category(input, code))
                .toList();
        boolean declared = layout.roles.categorical().contains(input.name());
        List<String> known = trained != null
                ? trained.categories(input.name())
                : Categories.learn(
                        read.values().stream().map(names).flatMap(List::stream).collect(Collectors.toSet()),
                        home.name(),
                        input.name(),
                        declared);
        if (trained == null && !declared) {
            warnings.add("Input '%s' holds text, and is taken as categories: %s."
                    .formatted(input.name(), Text.brief(String.join(", ", known))));
        }
        categories.put(input.name(), known);
        read.forEach((key, signal) ->
                built.put(key, Categories.expand(signal, names.apply(signal), known, home.name(), input.name())));
        return built;
    }

    /** The signals that have times, by number. */
    private Map<Integer, Signal> timed(String id, List<Signal> signals, List<Layout.Input> sources) {
        Map<Integer, Signal> timed = new TreeMap<>();
        for (int i = 0; i < sources.size(); i++) {
            Layout.Input input = sources.get(i);
            Signal signal = signals.get(i);
            double[] ends = (input.second() ? inSecond : inMain).ends(key(input.second(), id), input);
            if (ends.length == 0) {
                continue;
            }
            if (signal.times().length == 1) {
                double[] values = new double[ends.length];
                Arrays.fill(values, signal.values()[0]);
                signal = new Signal(
                        ends, values, input.categorical() || layout.roles.held().contains(input.name()));
            }
            timed.put(i, signal);
        }
        return timed;
    }

    /** The sources are the input behind each signal; none where the sample will not be carried on. */
    private Scenario scenario(String id, List<Signal> signals, List<Layout.Input> sources, @Nullable Past past) {
        Map<Integer, Signal> timed = timed(id, signals, sources);
        DoubleSummaryStatistics span = Objects.requireNonNull(spans.get(id));
        double origin = span.getMin();
        if (!inSecond.isEmpty() && layout.secondTime >= 0) {
            DoubleSummaryStatistics given = inSecond.span(key(true, id));
            origin = inMain.isEmpty() ? given.getMin() : Math.min(origin, given.getMin());
            double step = (given.getMax() - given.getMin()) / (double) (given.getCount() - 1);
            boolean varies = signals.stream().anyMatch(signal -> !signal.hold() && signal.times().length > 1);
            if (varies && span.getMax() > given.getMax() + step) {
                outlasting.add(1, () -> describe(id, given.getMax()));
            }
        }
        boolean parameters = !signals.isEmpty()
                && (inSecond.isEmpty() || layout.secondTime < 0)
                && (inMain.isEmpty() || (ownParameters && signals.stream().allMatch(Signal::isConstant)));
        if (parameters && trained != null && !layout.timeIsDate && trained.commonOrigin() < origin) {
            // Constant parameters do not say when they were set, so training does.
            origin = trained.commonOrigin();
        }
        double clockOrigin = past == null ? origin : past.origin();
        if (past == null
                && trained != null
                && !Double.isNaN(trained.commonOrigin())
                && clockOrigin != trained.commonOrigin()) {
            String usual = Times.format(trained.commonOrigin(), layout.timeIsDate);
            shifted.add(1, () -> describe(id, clockOrigin) + " instead of " + usual);
        }
        return new Scenario(
                id, clockOrigin, span.getMin(), span.getMax(), List.copyOf(signals), timed, layout.roles.windows());
    }

    private String describe(String id, double time) {
        return (id.isEmpty() ? "" : "sample '" + Text.brief(id) + "' ") + "at time "
                + Times.format(time, layout.timeIsDate);
    }

    /** Inputs without a sample column serve every sample. */
    private String key(boolean second, String id) {
        return second && layout.secondSample < 0 ? "" : id;
    }
}
