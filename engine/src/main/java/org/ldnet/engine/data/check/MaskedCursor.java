package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;

/** A pass over a table that notes where findings lie. Unless they are kept, their cells are missing, and stray rows gone. */
final class MaskedCursor extends ForwardingCursor {
    private record Key(String sample, List<Double> point) {}

    private final Schema schema;
    private final boolean keeps;
    private final Set<String> undriven;
    private final int sampleColumn;
    private final int timeColumn;
    private final int[] axes;
    private final Set<String> samples = new HashSet<>();
    private final Map<Key, List<Trace>> traces = new HashMap<>();
    private final boolean[] blank;

    /** The rows of the undriven samples are skipped. */
    MaskedCursor(Table table, Roles roles, List<Trace> found, Set<String> undriven) {
        super(table.open());
        this.undriven = undriven;
        schema = roles.bind(table.schema());
        keeps = roles.keepsSuspects();
        sampleColumn = roles.sample() == null ? -1 : schema.find(roles.sample());
        timeColumn = TimeColumn.find(schema, roles);
        axes = roles.pointColumns().stream()
                .mapToInt(schema::find)
                .filter(column -> column >= 0)
                .toArray();
        blank = new boolean[schema.size()];
        for (Trace trace : found) {
            samples.add(trace.finding.sample());
            traces.computeIfAbsent(new Key(trace.finding.sample(), trace.finding.point()), key -> new ArrayList<>())
                    .add(trace);
        }
    }

    @Override
    public boolean next() {
        while (source.next()) {
            Arrays.fill(blank, false);
            String sample = Cells.sample(source, sampleColumn);
            if (sample != null && samples.contains(sample)) {
                mark(new Key(sample, List.of()));
                if (axes.length > 0) {
                    mark(new Key(
                            sample,
                            Arrays.stream(axes)
                                    .mapToObj(axis -> Cells.number(source, schema, axis))
                                    .toList()));
                }
            }
            if (keeps || sample == null || !(undriven.contains(sample) || (timeColumn >= 0 && blank[timeColumn]))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double number(int column) {
        return blank[column] && !keeps ? Double.NaN : source.number(column);
    }

    private void mark(Key key) {
        for (Trace trace : traces.getOrDefault(key, List.of())) {
            int column = schema.find(trace.finding.column());
            double time = timeColumn < 0 ? 0 : source.number(timeColumn);
            double cell = source.number(column);
            if (!blank[column] && !Double.isNaN(cell) && trace.finding.covers(time, cell)) {
                blank[column] = true;
                if (trace.cells() == 0) {
                    trace.place = source.place(schema.name());
                    trace.sensor = source.wideColumn(column);
                }
                trace.times.accept(time);
            }
        }
    }
}
