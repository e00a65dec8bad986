package org.ldnet.engine.prediction;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.io.simulation.MeshFields;
import org.ldnet.engine.io.simulation.MeshPlaces;

/** The rows of a prediction that has every place at each time, as fields. A time is given, and forgotten, once all its places have arrived. */
final class RowFields implements MeshFields {
    private final Table table;
    private final Roles roles;
    private final MeshPlaces places;
    private final LongConsumer offMesh;
    private final Map<String, ToDoubleFunction<Cursor>> fields = new LinkedHashMap<>();

    private record Moment(String sample, double time) {}

    /** One time's values, by field and place. */
    private final class Gathered {
        final float[][] values = new float[fields.size()][places.size()];
        final BitSet filled = new BitSet();
        int count;
    }

    /** @param offMesh hears at the end how many rows lie at no place */
    RowFields(Prediction prediction, MeshPlaces places, LongConsumer offMesh) {
        table = prediction.table();
        roles = prediction.roles();
        this.places = places;
        this.offMesh = offMesh;
        Schema schema = roles.bind(table.schema());
        for (Column added : prediction.values().schema().columns()) {
            int column = schema.find(added.name());
            if (added.kind() == Column.Kind.NUMBER) {
                fields.put(added.name(), row -> row.number(column));
            }
        }
        for (String output : roles.outputs()) {
            int truth = schema.find(output);
            int predicted = schema.find(Column.predictionName(output));
            if (truth >= 0) {
                fields.put(output, row -> row.number(truth));
                fields.put(MeshFields.errorName(output), row -> row.number(predicted) - row.number(truth));
            }
        }
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        Schema schema = roles.bind(table.schema());
        String sampleName = roles.sample();
        int sample = sampleName == null ? -1 : schema.find(sampleName);
        int time = TimeColumn.find(schema, roles);
        int[] space = roles.space().stream().mapToInt(schema::find).toArray();
        long distinct = IntStream.range(0, places.size())
                .filter(place -> places.firstAlike(place) == place)
                .count();
        Map<Moment, Gathered> open = new HashMap<>();
        Set<Moment> given = new HashSet<>();
        double[] point = new double[space.length];
        long strays = 0;
        try (Cursor row = table.open()) {
            while (row.next()) {
                Arrays.setAll(point, axis -> row.number(space[axis]));
                int place = places.find(point);
                String id = Cells.sample(row, sample);
                strays += place < 0 ? 1 : 0;
                Moment moment = place < 0 || id == null ? null : new Moment(id, TimeColumn.read(row, schema, time));
                if (moment != null && !given.contains(moment)) {
                    Gathered frame = open.computeIfAbsent(moment, key -> new Gathered());
                    add(frame, place, row);
                    if (frame.count == distinct) {
                        open.remove(moment);
                        given.add(moment);
                        visitor.visit(moment.sample(), moment.time(), named(frame));
                    }
                }
            }
        }
        offMesh.accept(strays);
    }

    private void add(Gathered frame, int place, Cursor row) {
        if (!frame.filled.get(place)) {
            frame.filled.set(place);
            frame.count++;
            int f = 0;
            for (ToDoubleFunction<Cursor> field : fields.values()) {
                frame.values[f++][place] = (float) field.applyAsDouble(row);
            }
        }
    }

    private Map<String, float[]> named(Gathered frame) {
        Map<String, float[]> named = new LinkedHashMap<>();
        for (String field : fields.keySet()) {
            float[] values = frame.values[named.size()];
            for (int place = 0; place < values.length; place++) {
                values[place] = values[places.firstAlike(place)];
            }
            named.put(field, values);
        }
        return named;
    }
}
