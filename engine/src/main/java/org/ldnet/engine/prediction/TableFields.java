package org.ldnet.engine.prediction;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.snapshots.Frame;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.simulation.MeshFields;
import org.ldnet.engine.io.simulation.MeshPlaces;

/** The whole fields of a model with a table of modes, straight from their coefficients. */
final class TableFields implements MeshFields {
    private final List<String> outputs;
    private final List<Prediction.Coefficients> moments;
    private final MeshPlaces places;
    private final ModeTable table;
    private final @Nullable FrameTable truth;

    /** The truth's column of each output; -1 for none. */
    private final int[] truthColumns;

    /** For each place, the point of the truth that lies there; -1 if none does. */
    private final int[] sources;

    /**
     * Reads the modes at the places.
     *
     * @param prediction has a row for each sample and time, and so for each frame of any truth
     * @param points those of the truth, as {@code [axis][point]}
     */
    TableFields(
            Prediction prediction, ModeTable modes, MeshPlaces places, @Nullable FrameTable truth, double[][] points) {
        outputs = prediction.roles().outputs();
        moments = prediction.coefficients();
        this.places = places;
        this.truth = truth;
        truthColumns = outputs.stream()
                .mapToInt(name -> truth == null
                        ? -1
                        : prediction.roles().bind(truth.schema()).find(name))
                .toArray();
        double[][] coordinates = places.coordinates();
        table = modes.at(coordinates);
        sources = new int[places.size()];
        boolean same = Arrays.deepEquals(points, coordinates);
        Arrays.setAll(sources, place -> same ? place : -1);
        for (int point = 0; !same && truth != null && point < points[0].length; point++) {
            int place = places.find(Nodes.point(points, point));
            if (place >= 0 && sources[place] < 0) {
                sources[place] = point;
            }
        }
        Arrays.setAll(sources, place -> same ? place : sources[places.firstAlike(place)]);
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        Batches batches = new Batches(visitor);
        try {
            if (truth == null) {
                moments.forEach(moment -> batches.next(null));
            } else {
                truth.forEachFrame(batches::next);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Decodes several times at once, which reads the modes less often. */
    private final class Batches {
        private final Visitor visitor;
        private final int size = Math.min(moments.size(), Math.max(1, table.batch() / outputs.size()));
        private final float[][][] predicted = new float[outputs.size()][size][places.size()];
        private final float[][][] observed = new float[outputs.size()][2][truth == null ? 0 : places.size()];
        private int index;

        Batches(Visitor visitor) {
            this.visitor = visitor;
        }

        boolean next(@Nullable Frame frame) {
            if (index % size == 0) {
                List<double[]> batch = moments.subList(index, Math.min(moments.size(), index + size)).stream()
                        .map(Prediction.Coefficients::values)
                        .toList();
                IntStream.range(0, outputs.size()).forEach(output -> table.fields(output, batch, predicted[output]));
            }
            Map<String, float[]> fields = new LinkedHashMap<>();
            for (int output = 0; output < outputs.size(); output++) {
                fields.put(Column.predictionName(outputs.get(output)), predicted[output][index % size]);
            }
            for (int output = 0; frame != null && output < outputs.size(); output++) {
                if (truthColumns[output] >= 0) {
                    compare(frame.numbers(truthColumns[output]), predicted[output][index % size], observed[output]);
                    fields.put(outputs.get(output), observed[output][0]);
                    fields.put(MeshFields.errorName(outputs.get(output)), observed[output][1]);
                }
            }
            Prediction.Coefficients moment = moments.get(index++);
            try {
                visitor.visit(moment.sample(), moment.time(), fields);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return index < moments.size();
        }

        private void compare(double[] values, float[] prediction, float[][] into) {
            for (int place = 0; place < sources.length; place++) {
                double value = sources[place] < 0 ? Double.NaN : values[sources[place]];
                into[0][place] = (float) value;
                into[1][place] = (float) (prediction[place] - value);
            }
        }
    }
}
