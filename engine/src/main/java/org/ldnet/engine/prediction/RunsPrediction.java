package org.ldnet.engine.prediction;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.Compression;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Snapshot;
import org.ldnet.engine.data.snapshots.SnapshotReader;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.io.MeshRuns;

/**
 * A prediction for compressed runs, which is compressed runs again: their own fields, and then those that a Predictor adds.
 *
 * @param drawn the prediction for the runs' exact rows, with the states and the warnings
 */
public record RunsPrediction(MeshRuns runs, Prediction drawn) {
    /** Refuses added columns that runs cannot hold. */
    public static void check(List<Column> added) {
        if (added.stream().anyMatch(column -> column.kind() != Column.Kind.NUMBER)) {
            throw new BadInputException(
                    "Compressed runs hold only numbers, so their rows cannot be marked. Turn that off, or predict a table.");
        }
    }

    /** Refuses what the Predictor would, and a time that cannot be predicted. */
    public static RunsPrediction of(Predictor predictor, MeshRuns runs, @Nullable Table inputs, ReadProgress progress) {
        Prediction drawn = predictor.predict(runs.draw(), inputs);
        check(drawn.values().schema().columns());
        Table draw = MemoryTable.copyOf(drawn.table());
        Snapshots all = predictor
                .plainModes()
                .flatMap(modes -> RunTimes.of(runs, drawn.roles())
                        .map(times -> joined(
                                runs.snapshots(),
                                modes.at(times.points()),
                                predictor.predict(times.query(), inputs).coefficients())))
                .filter(joined -> joined.list().stream()
                        .allMatch(one -> Double.isFinite(one.coefficients()[one.coefficients().length - 1])))
                .orElseGet(() -> compressed(predictor.predict(runs, inputs).table(), runs, progress));
        return new RunsPrediction(new MeshRuns(all, draw, runs.mesh().orElse(null)), drawn);
    }

    /** A model with a table of modes has the prediction in compressed form already. */
    private static Snapshots joined(Snapshots own, ModeTable modes, List<Prediction.Coefficients> predicted) {
        ModeTable table = new ModeTable(
                own.table().nodes(),
                Stream.concat(own.table().outputs().stream(), modes.outputs().stream())
                        .toList());
        List<double[]> peaks = modes.peaks(
                predicted.stream().map(Prediction.Coefficients::values).toList());
        return new Snapshots(
                table,
                IntStream.range(0, predicted.size())
                        .mapToObj(i -> {
                            Snapshot one = own.list().get(i);
                            return new Snapshot(
                                    one.sample(),
                                    one.time(),
                                    MathArrays.concatenate(
                                            one.coefficients(), predicted.get(i).values()),
                                    MathArrays.concatenate(
                                            one.residuals(),
                                            new double[modes.outputs().size()]),
                                    MathArrays.concatenate(one.peaks(), peaks.get(i)));
                        })
                        .toList(),
                own.isThinned());
    }

    private static Snapshots compressed(Table rows, MeshRuns runs, ReadProgress progress) {
        Schema schema = rows.schema();
        int firstAxis = runs.isTimed() ? 2 : 1;
        int firstField = firstAxis + runs.axes().size();
        SnapshotReader.Columns columns = new SnapshotReader.Columns(
                0,
                runs.isTimed() ? 1 : -1,
                new int[0],
                IntStream.range(firstAxis, firstField).toArray(),
                IntStream.range(firstField, schema.size()).toArray());
        return SnapshotReader.trusting(rows, columns, progress)
                .map(Compression::snapshots)
                .orElseThrow(() -> new BadInputException(
                        "Some run or time of %s has no prediction, since it lacks inputs or is earlier than they are. Give inputs for all runs, on the same clock."
                                .formatted(runs.name())));
    }
}
