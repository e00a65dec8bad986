package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Past;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.filter.Filter;

/**
 * Carried states as a table, with a row for each number, so that any store keeps them and the columns are known before
 * the model is. Users keep these tables between releases: the entries' names and meanings must not change. Version 2 adds
 * the entries {@code rows} and {@code filter N}; a table without the first is of version 1. Version 3 adds
 * {@code run N} and {@code jump N}, and may have no {@code state N} at step 0. Version 4 adds {@code monitor N}.
 */
final class StateTable {
    private static final String ENTRY = "Carried entry";
    private static final String VALUE = "Carried value";

    /** At the first time that can be predicted: the model's fingerprint. */
    private static final String MODEL = "model";

    /** At the start of the sample's clock: the number of the step that the state belongs to. */
    private static final String STEP = "step";

    /** How many other rows the sample has. These entries lead the table, so that they outlast any cut at its end. */
    private static final String ROWS = "rows";

    private static final String STATE = "state ";
    /** The numbers of {@link Filter#memory}, if there were readings. */
    private static final String FILTER = "filter ";

    /** The numbers that a monitor remembers. */
    private static final String MONITOR = "monitor ";

    /** At its own time: a value of the input with this number. */
    private static final String INPUT = "input ";

    /** At the time of a jump: the value of that input just before, whose own time a store could round away. */
    private static final String JUMP = "jump ";

    /** The share of the interval before it that such a jump takes. */
    private static final double JUMP_SHARE = 1e-6;

    /** At the first time of one of the last runs: its last time. */
    private static final String RUN = "run ";

    private static final String FIX =
            " Give the final state of this model's last run, unchanged, or start without one.";

    private record Entry(double time, String name, double value) {}

    private StateTable() {}

    static Schema schema(Encoding encoding) {
        List<Column> columns = new ArrayList<>(Grid.clockColumns(encoding));
        columns.addAll(List.of(Column.text(ENTRY), Column.number(VALUE)));
        return new Schema("the final state", columns);
    }

    static Table write(Model model, Encoding encoding, Map<String, Carried> bySample) {
        MemoryTable.Builder table = MemoryTable.builder(schema(encoding));
        BiConsumer<String, Entry> add = (id, entry) -> (encoding.roles().sample() == null ? table : table.add(id))
                .add(entry.time())
                .add(entry.name())
                .add(entry.value());
        int fingerprint = model.fingerprint();
        bySample.forEach((id, carried) -> add.accept(
                id,
                new Entry(carried.from(), ROWS, entries(carried, fingerprint).size())));
        bySample.forEach((id, carried) -> entries(carried, fingerprint).forEach(entry -> add.accept(id, entry)));
        return table.build();
    }

    private static List<Entry> entries(Carried carried, int fingerprint) {
        List<Entry> entries = new ArrayList<>();
        Model.State state = carried.state();
        entries.add(new Entry(carried.from(), MODEL, fingerprint));
        entries.add(new Entry(carried.past().origin(), STEP, state == null ? 0 : (double) state.step()));
        for (int i = 0; state != null && i < state.values().length; i++) {
            entries.add(new Entry(carried.from(), STATE + (i + 1), state.values()[i]));
        }
        for (int i = 0; i < carried.filter().length; i++) {
            entries.add(new Entry(carried.from(), FILTER + (i + 1), carried.filter()[i]));
        }
        for (int i = 0; i < carried.monitor().length; i++) {
            entries.add(new Entry(carried.from(), MONITOR + (i + 1), carried.monitor()[i]));
        }
        for (int i = 0; i < carried.spans().size(); i++) {
            Carried.Span span = carried.spans().get(i);
            entries.add(new Entry(span.first(), RUN + (i + 1), span.last()));
        }
        carried.past().inputs().forEach((number, signal) -> {
            double[] times = signal.times();
            for (int k = 0; k < times.length; k++) {
                boolean jump = k > 0 && k + 1 < times.length && times[k] == beforeJump(times[k - 1], times[k + 1]);
                entries.add(
                        new Entry(times[jump ? k + 1 : k], (jump ? JUMP : INPUT) + (number + 1), signal.values()[k]));
            }
        });
        return entries;
    }

    private static double beforeJump(double last, double time) {
        return Math.min(Math.nextDown(time), time - JUMP_SHARE * (time - last));
    }

    /** Checks, without reading a row, that a table has the columns. A table without rows has no reliable column types, so those are not checked. */
    static void check(Encoding encoding, Schema table) {
        List<String> names = schema(encoding).names();
        names.forEach(name -> table.reserving(names).require(name, "carried state"));
    }

    /** The rows may come in any order. A table without any needs no columns. */
    static Map<String, Carried> read(Table table, Model model, Encoding encoding) {
        Schema schema = table.schema();
        if (!Cells.hasRows(table)) {
            return Map.of();
        }
        check(encoding, schema);
        String sample = encoding.roles().sample();
        Map<String, Map<String, NavigableMap<Double, Double>>> entries = new TreeMap<>(Text.NAME_ORDER);
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String id = Cells.sample(cursor, sample == null ? -1 : schema.find(sample));
                String entry = cursor.text(schema.find(ENTRY));
                double time = Cells.number(
                        cursor, schema, schema.requireTime(encoding.roles().time()));
                double value = Cells.number(cursor, schema, schema.requireNumbers(VALUE, "carried state"));
                if (id == null || entry == null || Double.isNaN(time + value)) {
                    throw new BadInputException(cursor.place(table.name()) + ": a cell is empty." + FIX);
                }
                Double other = entries.computeIfAbsent(id, key -> new HashMap<>())
                        .computeIfAbsent(entry.strip(), key -> new TreeMap<>())
                        .put(time, value);
                if (other != null && other != value) {
                    throw new BadInputException("%s: the entry '%s' has two values, as if two states were joined.%s"
                            .formatted(place(table, id), Text.brief(entry), FIX));
                }
            }
        }
        Map<String, Carried> bySample = new TreeMap<>(Text.NAME_ORDER);
        entries.forEach((id, own) -> {
            Carried carried = carried(own, model, encoding, place(table, id));
            requireWhole(own, carried, model, place(table, id));
            bySample.put(id, carried);
        });
        return bySample;
    }

    /** Version 1 has no count, but its inputs reach at least to the time of a state that has moved. */
    private static void requireWhole(
            Map<String, NavigableMap<Double, Double>> entries, Carried carried, Model model, String place) {
        NavigableMap<Double, Double> count = entries.get(ROWS);
        Model.State state = carried.state();
        boolean whole;
        if (count != null) {
            whole = count.firstEntry().getValue()
                    == entries.values().stream().mapToInt(Map::size).sum() - 1;
        } else {
            double reached = carried.from() - 1e-3 * model.timeStep();
            whole = state == null
                    || state.step() == 0
                    || carried.past().inputs().values().stream()
                            .allMatch(signal -> signal.times()[signal.times().length - 1] >= reached);
        }
        if (!whole) {
            throw new BadInputException(place
                    + ": the state has other rows than were written; it may have been cut short, or joined with another."
                    + FIX);
        }
    }

    /** Refuses a table of version 1 that has lost all values of an input, which only the new inputs can show. */
    static void requireInputs(Table table, Runs runs) {
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                if (ROWS.equals(cursor.text(table.schema().find(ENTRY)))) {
                    return;
                }
            }
        }
        runs.carried.forEach((id, carried) -> {
            Scenario scenario = runs.scenarios.get(id);
            Map<Integer, Signal> now = scenario == null
                    ? Map.of()
                    : scenario.past(scenario.origin(), carried.from()).inputs();
            now.forEach((number, signal) -> {
                if (!carried.past().inputs().containsKey(number)
                        && !signal.isConstant()
                        && signal.times()[0] > carried.from()) {
                    throw new BadInputException("%s: the entry '%s' is not there; the state may have been cut short.%s"
                            .formatted(place(table, id), INPUT + (number + 1), FIX));
                }
            });
        });
    }

    private static String place(Table table, String id) {
        return table.name() + (id.isEmpty() ? "" : ", sample '" + Text.brief(id) + "'");
    }

    private static Carried carried(
            Map<String, NavigableMap<Double, Double>> entries, Model model, Encoding encoding, String place) {
        Function<String, Map.Entry<Double, Double>> single = name -> {
            NavigableMap<Double, Double> rows = entries.getOrDefault(name, new TreeMap<>());
            if (rows.size() != 1) {
                throw new BadInputException("%s: the entry '%s' is there %s, not once.%s"
                        .formatted(place, name, Text.count(rows.size(), "time"), FIX));
            }
            return rows.firstEntry();
        };
        if (single.apply(MODEL).getValue() != model.fingerprint()) {
            throw new BadInputException(place + ": the state belongs to another model or time step." + FIX);
        }
        Map<Integer, Signal> inputs = new TreeMap<>();
        for (int i = 0; i < encoding.inputNames().size(); i++) {
            NavigableMap<Double, Double> knots = entries.get(INPUT + (i + 1));
            if (knots != null) {
                NavigableMap<Double, Double> all = new TreeMap<>(knots);
                entries.getOrDefault(JUMP + (i + 1), new TreeMap<>())
                        .tailMap(knots.firstKey(), false)
                        .forEach((time, value) ->
                                all.put(beforeJump(Objects.requireNonNull(knots.lowerKey(time)), time), value));
                inputs.put(i, InputSplice.signal(all, false));
            }
        }
        double from = single.apply(MODEL).getKey();
        double origin = single.apply(STEP).getKey();
        double[] filter = numbers(entries, FILTER)
                .mapToDouble(i -> single.apply(FILTER + i).getValue())
                .toArray();
        double[] monitor = numbers(entries, MONITOR)
                .mapToDouble(i -> single.apply(MONITOR + i).getValue())
                .toArray();
        List<Carried.Span> spans = numbers(entries, RUN)
                .mapToObj(i -> single.apply(RUN + i))
                .map(run -> new Carried.Span(run.getKey(), run.getValue()))
                .toList();
        Past past = new Past(origin, inputs);
        if (encoding.roles().windows().cuts()) {
            return new Carried(past, from, null, filter, monitor, spans);
        }
        double step = single.apply(STEP).getValue();
        if (step < 0 || step != Math.rint((from - origin) / model.timeStep())) {
            throw new BadInputException(place + ": its times do not fit its step." + FIX);
        }
        if (step == 0 && !spans.isEmpty() && !entries.containsKey(STATE + 1) && !model.needsObservations()) {
            return new Carried(past, from, null, filter, monitor, spans);
        }
        double[] values = IntStream.rangeClosed(1, model.stateSize())
                .mapToDouble(i -> single.apply(STATE + i).getValue())
                .toArray();
        return new Carried(past, from, new Model.State((long) step, values), filter, monitor, spans);
    }

    /** From 1 to the count of the entries of a kind. */
    private static IntStream numbers(Map<String, ?> entries, String kind) {
        return IntStream.rangeClosed(1, (int)
                entries.keySet().stream().filter(name -> name.startsWith(kind)).count());
    }
}
