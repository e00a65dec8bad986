package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.analysis.monitor.Event;
import org.ldnet.engine.analysis.monitor.Watch;
import org.ldnet.engine.analysis.monitor.WatchedPoints;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Expectations;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.filter.Measurement;

/**
 * Lists the events in which readings left the model. Its tables are the events that no earlier run has reported, those
 * that are still open, and the state for the next run.
 *
 * @param falseAlarm the mean time between false alarms of a sample, with a unit if times are dates; null for the default
 * @param state the final state of the last run; null or without rows to start afresh
 */
public record Monitor(@Nullable String falseAlarm, @Nullable Table state) implements Analysis {
    public static final String FALSE_ALARM_KEY = "false-alarm-every";
    public static final String FALSE_ALARM_LABEL = "False alarm at most every";
    public static final String FALSE_ALARM_HELP =
            "How often a false alarm may come: a number in the time column's unit, or for dates a length such as 365d."
                    + " A longer time hides smaller faults. By default 10,000 of the model's time steps.";

    private static final int DEFAULT_STEPS = 10_000;

    @Override
    public List<Schema> check(Encoding encoding, Schema readings, @Nullable Schema inputs) {
        if (encoding.roles().isSteady()) {
            throw new BadInputException("This model is steady, so it has no course in time to monitor. Predict the"
                    + " readings and score them instead.");
        }
        if (falseAlarm != null) {
            interval(falseAlarm, encoding);
        }
        Tables.check(encoding, readings, inputs, List.of(), true);
        return List.of(
                events("the new events", encoding),
                events("the open events", encoding),
                Predictor.stateSchema(encoding));
    }

    private static double interval(String text, Encoding encoding) {
        String what = "time between false alarms (" + FALSE_ALARM_KEY + ")";
        double length = Times.length(text, what, encoding.timeIsDate());
        if (!(length > 0)) {
            throw new BadInputException("The %s is zero. Give a length of time above zero.".formatted(what));
        }
        return length;
    }

    private static Schema events(String name, Encoding encoding) {
        Column.Kind time = Columns.time(encoding).kind();
        return Columns.schema(
                name,
                List.of(
                        Columns.sample(encoding),
                        Stream.of(
                                new Column("From", time), new Column("To", time), Column.text("Kind"), Columns.OUTPUT),
                        encoding.roles().space().stream().map(Column::number),
                        Columns.numbers("Size")));
    }

    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(List.of(Stream.of(
                        "events",
                        "sensor-events",
                        "system-events",
                        "open-events",
                        "open-sensor-events",
                        "open-system-events",
                        "readings",
                        "unjudged",
                        "repeated")
                .map(Column::count)));
    }

    @Override
    public Answer run(Model model, Table data, @Nullable Table inputs) {
        return run(model, data, inputs, true);
    }

    /** Without the state, the last table has no rows, which saves time and memory. */
    public Answer run(Model model, Table data, @Nullable Table inputs, boolean withState) {
        Encoding encoding = model.encoding();
        Table given = Expectations.timed(data, encoding);
        List<Schema> schemas = check(
                encoding,
                given.schema(),
                inputs == null ? null : Expectations.timed(inputs, encoding).schema());
        double interval = falseAlarm == null ? DEFAULT_STEPS * model.timeStep() : interval(falseAlarm, encoding);
        List<String> warnings = new ArrayList<>();
        Optional<Table> thinned = WatchedPoints.of(given, encoding);
        if (thinned.isPresent()) {
            warnings.add(
                    ("Only %d points of each time are watched, so the fault of a single other one goes unseen. Give"
                                    + " the readings of the sensors alone.")
                            .formatted(WatchedPoints.MOST_POINTS));
        }
        Map<String, List<Measurement>> readings = readings(model, thinned.orElse(given), warnings);
        boolean carries = state != null && Cells.hasRows(state);
        if (readings.isEmpty() && !carries) {
            throw new BadInputException("%s has no readings. Give rows with a time, a point and a value of %s."
                    .formatted(data.name(), String.join(" or ", encoding.roles().outputs())));
        }
        // A start from observations may need any of the points.
        Table query = model.startsFromObservations() ? given : thinned.orElse(given);
        Expectations expectations = new Expectations(model, query, inputs, state);
        List<Watch> watches = new ArrayList<>();
        expectations.memories().forEach((sample, memory) -> {
            Watch watch = new Watch(model, sample, interval, memory);
            watch.run(readings.getOrDefault(sample, List.of()), expectations);
            watches.add(watch);
        });
        MemoryTable next = withState
                ? MemoryTable.copyOf(
                        expectations.state(watches.stream().collect(Collectors.toMap(Watch::sample, Watch::memory))))
                : MemoryTable.builder(schemas.get(2)).build();
        warnings.addAll(expectations.warnings());
        MonitorReport report = new MonitorReport(model, watches, interval);
        if (!carries && report.total(Watch::judged) + report.total(Watch::unjudged) == 0) {
            throw new BadInputException(("%s has no reading at a point that training covered and a time that the inputs"
                            + " cover. Check the samples' names and the coordinates, and give both tables the same clock.")
                    .formatted(data.name()));
        }
        warnings.addAll(report.warnings());
        MemoryTable.Builder values = MemoryTable.builder(values(encoding));
        MemoryTable raised = table(schemas.get(0), encoding, watches, Watch::raised, values);
        MemoryTable open = table(schemas.get(1), encoding, watches, Watch::open, values);
        LongStream.of(report.total(Watch::judged), report.total(Watch::unjudged), report.total(Watch::repeated))
                .asDoubleStream()
                .forEach(values::add);
        return new Answer(List.of(raised, open, next), values, null, report.summary(), warnings, report::figure);
    }

    /** Whether a run had only readings that earlier ones have had, and found nothing new. */
    public static boolean isRepeat(Answer answer) {
        MemoryTable values = answer.values();
        ToDoubleFunction<String> count =
                name -> values.number(0, values.schema().find(name));
        return count.applyAsDouble("repeated") > 0
                && Stream.of("events", "readings", "unjudged")
                                .mapToDouble(count)
                                .sum()
                        == 0;
    }

    /** Those that can be true, by sample. Several at one time and point count as their mean. */
    private static Map<String, List<Measurement>> readings(Model model, Table table, List<String> warnings) {
        Encoding encoding = model.encoding();
        Map<String, List<Measurement>> bySample = new HashMap<>();
        Tally implausible = new Tally();
        SampleRows rows = new SampleRows(table, encoding, true);
        rows.bySample().forEach((sample, own) -> {
            Map<Measurement, DoubleSummaryStatistics> values = new TreeMap<>(Measurement.ORDER);
            for (Measurement one :
                    Measurement.of(own, encoding.roles().pointColumns().size())) {
                if (Measurement.isPlausible(model, encoding, one.output(), one.value())
                        && (one.value() > 0
                                || !model.domain().outputs().get(one.output()).log())) {
                    values.computeIfAbsent(one, key -> new DoubleSummaryStatistics())
                            .accept(one.value());
                } else {
                    implausible.add(
                            1,
                            () -> Text.number(one.value()) + " at time "
                                    + Times.format(one.time(), encoding.timeIsDate()));
                }
            }
            values.forEach((one, all) -> bySample.computeIfAbsent(sample, key -> new ArrayList<>())
                    .add(new Measurement(one.time(), one.point(), one.output(), all.getAverage())));
        });
        implausible.report(warnings, "reading", Measurement.IMPLAUSIBLE);
        if (rows.unplaced() > 0) {
            warnings.add("Left out %s without a sample, a time or a coordinate."
                    .formatted(Text.count(rows.unplaced(), "row")));
        }
        return bySample;
    }

    /** Also adds to the values how many there are: in all, of sensors, and of the system. */
    private static MemoryTable table(
            Schema schema,
            Encoding encoding,
            List<Watch> watches,
            Function<Watch, List<Event>> events,
            MemoryTable.Builder values) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        int[] counts = new int[2];
        for (Watch watch : watches) {
            for (Event event : events.apply(watch)) {
                Columns.start(table, encoding, watch.sample())
                        .addAll(event.from(), event.to())
                        .add(event.kind())
                        .add(encoding.roles().outputs().get(event.output()));
                event.point().forEach(table::add);
                table.add(event.size());
                counts[event.system() ? 1 : 0]++;
            }
        }
        values.addAll(counts[0] + counts[1], counts[0], counts[1]);
        return table.build();
    }
}
