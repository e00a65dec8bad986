package org.ldnet.engine.io.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;

/**
 * Every place of a mesh at each sample and time of a table. The table's own rows come first in each time, with their
 * outputs; the places that they leave out follow.
 */
public final class MeshQuery implements Table {
    private final Table table;
    private final MeshPlaces places;
    private final Schema schema;
    private final boolean keepsRows;
    private final int sample;
    private final int time;
    private final int firstAxis;
    private final int firstOutput;
    private final int firstInput;

    /** For each column, that of the table; -1 for none. */
    private final int[] sources;

    private final Map<Moment, Long> lastRows = new HashMap<>();

    private record Moment(String sample, double time) {}

    /** @param observations false if the table gives only samples and times */
    public MeshQuery(Table table, boolean observations, Roles roles, MeshPlaces places) {
        this.table = table;
        this.places = places;
        Schema from = table.schema();
        String sampleName = roles.sample();
        sample = sampleName == null ? -1 : from.require(sampleName, "sample");
        time = TimeColumn.require(from, roles);
        keepsRows = observations && roles.space().stream().allMatch(axis -> from.find(axis) >= 0);
        List<Column> columns = new ArrayList<>();
        IntStream.of(sample, time).filter(c -> c >= 0).mapToObj(from::column).forEach(columns::add);
        firstAxis = columns.size();
        roles.space().stream().map(Column::number).forEach(columns::add);
        firstOutput = columns.size();
        roles.outputs().stream()
                .filter(output -> keepsRows && from.find(output) >= 0)
                .map(output -> from.column(from.requireNumbers(output, "output")))
                .forEach(columns::add);
        // Like the outputs, they are known only at the table's own rows.
        roles.pointInputs().stream()
                .filter(input -> keepsRows && from.find(input) >= 0)
                .map(input -> from.column(from.find(input)))
                .forEach(columns::add);
        firstInput = columns.size();
        roles.inputs().stream()
                .mapToInt(from::find)
                .filter(c -> observations && c >= 0)
                .mapToObj(from::column)
                .forEach(columns::add);
        schema = new Schema(from.name(), columns);
        sources = schema.names().stream().mapToInt(from::find).toArray();
        try (Cursor cursor = table.open()) {
            for (long row = 0; cursor.next(); row++) {
                Moment moment = moment(cursor);
                if (moment != null) {
                    lastRows.put(moment, row);
                }
            }
        }
    }

    private @Nullable Moment moment(Cursor cursor) {
        String id = Cells.sample(cursor, sample);
        double when = TimeColumn.read(cursor, table.schema(), time);
        return id == null || Double.isNaN(when) ? null : new Moment(id, when);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows implements Cursor {
        private final Cursor cursor = table.open();
        private final Map<Moment, BitSet> covered = new HashMap<>();
        private final double[] point = new double[firstOutput - firstAxis];
        private BitSet done = new BitSet();
        private long row = -1;

        /** The added place that is the current row; -1 while that is a row of the table. */
        private int place = -1;

        private boolean adding;

        @Override
        public boolean next() {
            while (!(adding && nextPlace())) {
                adding = false;
                place = -1;
                if (!cursor.next()) {
                    return false;
                }
                row++;
                Moment moment = moment(cursor);
                if (moment != null) {
                    visit(moment);
                    if (keepsRows) {
                        return true;
                    }
                }
            }
            return true;
        }

        private void visit(Moment moment) {
            done = covered.computeIfAbsent(moment, key -> new BitSet());
            if (keepsRows) {
                Arrays.setAll(point, axis -> cursor.number(sources[firstAxis + axis]));
                int found = places.find(point);
                if (found >= 0) {
                    done.set(found);
                }
            }
            adding = lastRows.getOrDefault(moment, -1L) == row;
            if (adding) {
                covered.remove(moment);
            }
        }

        private boolean nextPlace() {
            do {
                place = done.nextClearBit(place + 1);
            } while (place < places.size() && places.firstAlike(place) != place);
            return place < places.size();
        }

        private boolean isAdded(int column) {
            return place >= 0 && column >= firstAxis && column < firstInput;
        }

        @Override
        public double number(int column) {
            if (!isAdded(column)) {
                return cursor.number(sources[column]);
            }
            return column < firstOutput ? places.coordinate(place, column - firstAxis) : Double.NaN;
        }

        @Override
        public @Nullable String text(int column) {
            if (!isAdded(column)) {
                return cursor.text(sources[column]);
            }
            return column < firstOutput ? Text.number(number(column)) : null;
        }

        @Override
        public String rowLabel() {
            return cursor.rowLabel();
        }

        @Override
        public String place(String name) {
            return cursor.place(name);
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
