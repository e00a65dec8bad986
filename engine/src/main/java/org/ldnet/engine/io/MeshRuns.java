package org.ldnet.engine.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.CompressedRuns;
import org.ldnet.engine.data.snapshots.Compression;
import org.ldnet.engine.data.snapshots.Snapshot;
import org.ldnet.engine.data.snapshots.SnapshotReader;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.io.simulation.Mesh;
import org.ldnet.engine.io.simulation.Meshed;
import org.ldnet.engine.io.simulation.SimulationTable;

/** A solver's runs on one mesh, compressed, with that mesh. It is a table like the solver's own, whose values are rounded to the modes. */
@Api
public final class MeshRuns extends CompressedRuns implements Meshed {

    private final @Nullable Mesh mesh;

    /** For the engine's own use. The mesh is null if the files have only points. */
    public MeshRuns(Snapshots snapshots, Table draw, @Nullable Mesh mesh) {
        super(snapshots, draw);
        this.mesh = mesh;
    }

    /** No fields stand for all. */
    static MeshRuns of(SimulationTable table, List<String> fields, Consumer<String> warnings, ReadProgress progress) {
        Schema schema = table.schema();
        int[] outputs = fields.isEmpty()
                ? table.fields()
                : fields.stream()
                        .mapToInt(name -> schema.requireNumbers(name, "field"))
                        .distinct()
                        .toArray();
        int[] axes = table.axes();
        if (axes.length == 0) {
            throw new BadInputException(
                    table.name() + " has no coordinates, so there is no mesh to compress. Read the runs as a table.");
        }
        int time = axes[0] == 2 ? 1 : -1;
        Compression compression = SnapshotReader.trusting(
                        table, new SnapshotReader.Columns(0, time, new int[0], axes, outputs), progress)
                .orElseThrow(() -> new BadInputException(
                        "%s cannot be compressed, since its times differ in their points, or a field lacks a value at some point."
                                        .formatted(table.name())
                                + " Choose fields and parts that are on one fixed mesh, or read the runs as a table."));
        compression.warnings().forEach(warnings);
        MeshRuns runs = new MeshRuns(
                compression.snapshots(), compression.rows(), table.mesh().orElse(null));
        runs.losses().forEach(warnings);
        return runs;
    }

    private List<String> losses() {
        List<String> warnings = new ArrayList<>();
        for (int field = 0; field < fields().size(); field++) {
            double loss = snapshots().loss(field);
            if (loss >= Snapshots.NOTABLE_LOSS) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The modes leave out %.1f%% of how '%s' varies, as they do with a moving front or with noise. Training"
                                + " is judged on exact values all the same. To score or draw those, read the runs as a table.",
                        100 * loss,
                        Text.brief(fields().get(field))));
            }
        }
        return warnings;
    }

    @Override
    public Optional<Mesh> mesh() {
        return Optional.ofNullable(mesh);
    }

    /** Such as "32 modes, which leave out 0.001% of how it varies". */
    public String compression(String field) {
        int index = fields().indexOf(field);
        return String.format(
                Locale.ROOT,
                "%s, which leave out %.2g%% of how it varies",
                Text.count(snapshots().table().outputs().get(index).rank(), "mode"),
                100 * snapshots().loss(index));
    }

    /** The columns of {@link #peaks} for runs with these {@link #keys} and fields. */
    public static Schema peaksSchema(List<String> keys, List<String> fields) {
        return new Schema(
                "the peaks",
                Stream.concat(
                                Stream.of(Column.text(keys.get(0))),
                                Stream.concat(
                                                keys.stream().skip(1),
                                                fields.stream().map(field -> "max(" + field + ")"))
                                        .map(Column::number))
                        .toList());
    }

    /** A row for each run and time, with each field's highest value. */
    public Table peaks() {
        MemoryTable.Builder table = MemoryTable.builder(peaksSchema(keys(), fields()));
        for (Snapshot one : snapshots().list()) {
            table.add(one.sample());
            if (isTimed()) {
                table.add(one.time());
            }
            table.addAll(one.peaks());
        }
        return table.build();
    }

    /** Such as "14 runs, 854 snapshots of T, vm at 30,645 points". */
    public String summary() {
        return "%s, %s of %s at %s"
                .formatted(
                        Text.count(
                                snapshots().list().stream()
                                        .map(one -> one.sample())
                                        .distinct()
                                        .count(),
                                "run"),
                        Text.count(snapshots().list().size(), "snapshot"),
                        String.join(", ", fields()),
                        Text.count(snapshots().table().nodes().size(), "point"));
    }
}
