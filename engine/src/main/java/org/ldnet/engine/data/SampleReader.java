package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.check.Findings;
import org.ldnet.engine.data.check.Inspection;
import org.ldnet.engine.data.reading.Frames;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.data.reading.UnusedTime;
import org.ldnet.engine.data.snapshots.CompressedRuns;
import org.ldnet.engine.data.snapshots.Compression;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.data.snapshots.SnapshotReader;

/** Turns a table of observations, and an optional table of inputs, into samples. It reads each table once, and again if the data check finds suspect values, which are then left out. Runs on one large mesh are compressed as they are read, and the samples keep only a draw of their rows. */
@Api
public final class SampleReader {
    private static final int ROWS_PER_REPORT = 1 << 16;

    private final Layout layout;
    private final int axes;
    private final int[] columns;
    private final double[] values;
    private final Map<String, Frames> observed = new HashMap<>();
    private final Map<List<Object>, List<Signal>> shared = new HashMap<>();
    private final Tally nowhere = new Tally();
    private final Tally early = new Tally();
    private final Tally warmingUp = new Tally();
    private final Tally repeats = new Tally();
    private final UnusedTime unusedTime;
    private final Scenarios scenarios;
    private final ReadProgress progress;
    private long rows;

    private SampleReader(
            Layout layout,
            @Nullable Encoding trained,
            Table observations,
            @Nullable Table inputs,
            ReadProgress progress) {
        this.layout = layout;
        this.progress = progress;
        axes = layout.roles.pointColumns().size();
        unusedTime = new UnusedTime(layout.main, layout.roles);
        columns = IntStream.concat(IntStream.of(layout.space()), IntStream.of(layout.outputs()))
                .toArray();
        values = new double[columns.length];
        scenarios = scan(observations, inputs, trained);
    }

    /** Reads training tables. */
    public static Samples read(Table observations, @Nullable Table inputs, Roles roles) {
        return read(observations, inputs, roles, ReadProgress.NONE);
    }

    /** For the engine's own use. */
    public static Samples read(Table observations, @Nullable Table inputs, Roles roles, ReadProgress progress) {
        return read(observations, inputs, roles, null, progress);
    }

    /** Reads more tables as the training tables were read: for validation, or to continue a model. */
    public static Samples read(Table observations, @Nullable Table inputs, Encoding encoding) {
        return read(observations, inputs, encoding, ReadProgress.NONE);
    }

    /** For the engine's own use. */
    public static Samples read(Table observations, @Nullable Table inputs, Encoding encoding, ReadProgress progress) {
        return read(observations, inputs, encoding.roles(), encoding, progress);
    }

    private static Samples read(
            Table observations,
            @Nullable Table inputTable,
            Roles roles,
            @Nullable Encoding trained,
            ReadProgress progress) {
        Table inputs = roles.bindInputs(observations.schema(), inputTable);
        Layout layout = new Layout(roles, trained, observations.schema(), inputs == null ? null : inputs.schema());
        Compression compression = compress(observations, layout, progress).orElse(null);
        if (compression != null) {
            Table rows = compression.rows();
            SampleReader drawn = new SampleReader(
                    new Layout(roles, trained, rows.schema(), layout.second), trained, rows, inputs, ReadProgress.NONE);
            // A solver has no faulty sensors. In other tables, only a reading of all rows can leave a fault out.
            Findings findings = drawn.inspect(!(observations instanceof FrameTable));
            if (!findings.hasCellsOf(roles.outputs())) {
                return drawn.finish(rows, inputs, trained, findings, compression.warnings())
                        .with(compression.snapshots());
            }
        }
        SampleReader reader = new SampleReader(layout, trained, observations, inputs, progress);
        return reader.finish(observations, inputs, trained, reader.inspect(true), List.of());
    }

    private static Optional<Compression> compress(Table observations, Layout layout, ReadProgress progress) {
        if (layout.roles.windows().cuts() || !layout.roles.pointInputs().isEmpty()) {
            return Optional.empty();
        }
        int[] inputs = layout.inputs.stream()
                .filter(input -> !input.second())
                .mapToInt(Layout.Input::column)
                .toArray();
        SnapshotReader.Columns columns =
                new SnapshotReader.Columns(layout.sample, layout.time, inputs, layout.space(), layout.outputs());
        return observations instanceof CompressedRuns runs
                ? runs.select(columns)
                : SnapshotReader.read(observations, columns, progress);
    }

    private Samples finish(
            Table observations,
            @Nullable Table inputs,
            @Nullable Encoding trained,
            Findings findings,
            List<String> warnings) {
        SampleReader reader = this;
        if (findings.hasCells()) {
            observed.clear();
            reader = findings.readAgain(
                    observations, inputs, (main, second) -> new SampleReader(layout, trained, main, second, progress));
        }
        Samples samples = reader.assemble(findings, trained, warnings);
        if (trained == null) {
            reader.requireEveryOutput(samples);
        }
        return samples;
    }

    private Scenarios scan(Table observations, @Nullable Table inputs, @Nullable Encoding trained) {
        ScenarioReader scenarioReader = new ScenarioReader(layout, trained, false);
        scenarioReader.scan(observations, inputs, this::row);
        if (observed.isEmpty()) {
            throw new BadInputException(
                    scenarioReader.samples().isEmpty() && scenarioReader.unplacedRows() == 0
                            ? observations.name() + " has no rows. Give a table with a row for each observation."
                            : "%s has no row with a sample, %sall coordinates%s and a value of %s. Check the column roles."
                                    .formatted(
                                            observations.name(),
                                            layout.roles.isSteady() ? "" : "a time, ",
                                            layout.roles.pointInputs().isEmpty() ? "" : " and point inputs",
                                            String.join(" or ", layout.roles.outputs())));
        }
        observed.forEach((id, frames) -> {
            if (scenarioReader.hasEvents(id)) {
                frames.keepOnlyLastRepeats();
            }
        });
        Scenarios found = scenarioReader.finish(observed.keySet(), true, Map.of());
        found.list().forEach(scenario -> repeats.add(frames(scenario).sort(), () -> "in " + where(scenario)));
        return found;
    }

    private Findings inspect(boolean doubtsOutputs) {
        return Inspection.ofObservations(
                scenarios.encoding(),
                layout.second,
                scenarios.list().stream()
                        .map(scenario -> scenario.recording(frames(scenario)))
                        .toList(),
                doubtsOutputs);
    }

    private Frames frames(Scenario scenario) {
        return Objects.requireNonNull(observed.get(scenario.id()));
    }

    private String where(Scenario scenario) {
        return scenario.id().isEmpty() ? layout.main.name() : "sample '" + Text.brief(scenario.id()) + "'";
    }

    private int row(Cursor cursor, String sample, double time) {
        if (++rows % ROWS_PER_REPORT == 0) {
            progress.report(Double.NaN, "reading " + Text.count(rows, "row"));
        }
        unusedTime.see(cursor, sample);
        boolean placed = true;
        boolean measured = false;
        for (int c = 0; c < columns.length; c++) {
            values[c] = Cells.number(cursor, layout.main, columns[c]);
            placed &= c >= axes || !Double.isNaN(values[c]);
            measured |= c >= axes && !Double.isNaN(values[c]);
        }
        if (measured && !placed) {
            nowhere.add(1, () -> cursor.place(layout.main.name()));
        }
        return measured && placed
                ? observed.computeIfAbsent(sample, key -> new Frames(axes, columns.length - axes))
                        .add(time, values)
                : 0;
    }

    private Samples assemble(Findings findings, @Nullable Encoding trained, List<String> earlier) {
        List<Sample> samples = new ArrayList<>();
        for (Scenario scenario : scenarios.list()) {
            cut(scenario, Objects.requireNonNull(observed.remove(scenario.id())), samples);
        }
        if (samples.isEmpty()) {
            throw new BadInputException(
                    warmingUp.count() > 0
                            ? layout.main.name() + ": every observation lies in the warm-up. Shorten the warm-up."
                            : "%s: every observation is earlier than the inputs (first: %s). Give both tables the same clock."
                                    .formatted(layout.main.name(), early.first()));
        }
        List<String> warnings = new ArrayList<>(earlier);
        warnings.addAll(findings.warnings());
        warnings.addAll(scenarios.warnings());
        unusedTime.report(warnings, repeats.count() > 0);
        nowhere.report(
                warnings,
                "row",
                "Left out %s with a missing coordinate"
                        + (layout.roles.pointInputs().isEmpty() ? "" : " or point input") + " (first: %s).");
        early.report(warnings, "row", "Left out %s from before the first input time (first: %s).");
        warmingUp.report(warnings, "row", "Left out %s in the first warm-up (first: %s).");
        repeats.report(
                warnings,
                "row",
                layout.roles.isSteady()
                        ? "Found %s with the sample and point of another row (first: %s). All are used; if they are not repeated measurements, a time, sample or coordinate column has not been chosen."
                        : "Found %s with the sample, time and point of another row (first: %s). All are used; if"
                                + " they are not repeated measurements, a sample or coordinate column has not been chosen."
                                + TagColumns.advice(layout.main));
        Encoding encoding = trained != null
                ? trained
                : scenarios.encoding().checked(findings.trustedRanges(), findings.inputPlaceholders());
        return new Samples(encoding, samples, warnings, findings.table(), null);
    }

    private void cut(Scenario scenario, Frames frames, List<Sample> samples) {
        String where = where(scenario);
        Windows windows = layout.roles.windows();
        int from = 0;
        for (; from < frames.frames() && frames.time(from) < scenario.origin() + windows.skipped(); from++) {
            double time = frames.time(from);
            (time < scenario.origin() ? early : warmingUp)
                    .add(
                            frames.rowsBefore(from + 1) - frames.rowsBefore(from),
                            () -> where + " at time " + Times.format(time, layout.timeIsDate));
        }
        while (from < frames.frames()) {
            long window = scenario.window(frames.time(from));
            int to = from + 1;
            while (to < frames.frames() && scenario.window(frames.time(to)) == window) {
                to++;
            }
            String id = windows.cuts()
                    ? (scenario.id() + " " + Times.format(windows.start(window), layout.timeIsDate)).strip()
                    : scenario.id();
            double origin = scenario.origin(window);
            samples.add(frames.sample(id, origin, inputs(scenario, origin, windows.end(window)), from, to));
            from = to;
        }
    }

    /** Inputs that serve all samples are moved to a clock once, not once per sample. */
    private List<Signal> inputs(Scenario scenario, double origin, double end) {
        return layout.secondSample < 0
                ? shared.computeIfAbsent(List.of(scenario.signals(), origin, end), key -> scenario.inputs(origin, end))
                : scenario.inputs(origin, end);
    }

    private void requireEveryOutput(Samples samples) {
        for (int i = 0; i < layout.roles.outputs().size(); i++) {
            int output = i;
            if (samples.list().stream()
                    .allMatch(sample -> Arrays.stream(sample.outputs()[output]).allMatch(Double::isNaN))) {
                throw new BadInputException("%s: output '%s' has no values. Fill it in, or remove it from the outputs."
                        .formatted(layout.main.name(), layout.roles.outputs().get(i)));
            }
        }
    }
}
