package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    private final InputColumns inMain;
    private final InputColumns inSecond;
    private final Map<String, DoubleSummaryStatistics> spans = new HashMap<>();
    private final Tally unplaced = new Tally();
    private final Tally unplacedInputs = new Tally();
    private final Tally gaps = new Tally();
    private final Tally outlasting = new Tally();
    private final Tally shifted = new Tally();
    private long bytes;

    ScenarioReader(Layout layout, @Nullable Encoding trained) {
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
                double time = timeColumn < 0 ? 0 : Cells.number(cursor, schema, timeColumn);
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

    long unplacedRows() {
        return unplaced.count();
    }

    /** Builds the wanted samples. A query keeps its rows without a sample or time, and so gets no warning of them here. */
    Scenarios finish(Set<String> wanted, boolean dropsRows) {
        List<String> ids = wanted.stream().sorted(Text.NAME_ORDER).toList();
        List<String> warnings = new ArrayList<>();
        Map<String, List<Signal>> signals = new HashMap<>();
        Map<String, List<String>> categories = new HashMap<>();
        ids.forEach(id -> signals.put(id, new ArrayList<>()));
        for (Layout.Input input : layout.inputs) {
            Map<String, List<Signal>> built = build(input, ids, categories, warnings);
            signals.forEach((id, list) -> list.addAll(Objects.requireNonNull(built.get(key(input.second(), id)))));
        }
        List<Scenario> scenarios = ids.stream()
                .map(id -> scenario(id, Objects.requireNonNull(signals.get(id))))
                .toList();
        String leftOut = "Left out %s without a sample or a time (first: %s).";
        unplacedInputs.report(warnings, "row", leftOut);
        if (dropsRows) {
            unplaced.report(warnings, "row", leftOut);
        }
        gaps.report(warnings, "gap", "Filled %s in the inputs from the neighbouring values (first: %s).");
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
                && !layout.roles.windows().cuts();
        Encoding encoding = trained != null
                ? trained
                : new Encoding(layout.roles, layout.timeIsDate, categories, common ? origins[0] : Double.NaN);
        return new Scenarios(encoding, scenarios, warnings);
    }

    private Map<String, List<Signal>> build(
            Layout.Input input, List<String> ids, Map<String, List<String>> categories, List<String> warnings) {
        InputColumns home = input.second() ? inSecond : inMain;
        Map<String, Signal> read = new LinkedHashMap<>();
        ids.forEach(id -> read.computeIfAbsent(key(input.second(), id), key -> home.signal(key, input, gaps)));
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

    private Scenario scenario(String id, List<Signal> signals) {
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
        double start = origin;
        if (trained != null && !Double.isNaN(trained.commonOrigin()) && start != trained.commonOrigin()) {
            String usual = Times.format(trained.commonOrigin(), layout.timeIsDate);
            shifted.add(1, () -> describe(id, start) + " instead of " + usual);
        }
        return new Scenario(id, origin, span.getMin(), span.getMax(), List.copyOf(signals), layout.roles.windows());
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
