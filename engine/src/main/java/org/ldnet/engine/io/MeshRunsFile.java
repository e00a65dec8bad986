package org.ldnet.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.IntArrayList;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.io.simulation.CellShapes;
import org.ldnet.engine.io.simulation.Mesh;

/** {@link MeshRuns} as a saved workflow holds them: a version, the snapshots, the exact rows and the mesh. */
public final class MeshRunsFile {
    private static final int VERSION = 2;

    private MeshRunsFile() {}

    /** Leaves the stream open. */
    public static void write(MeshRuns runs, OutputStream target) throws IOException {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target));
        out.writeInt(VERSION);
        runs.snapshots().write(out);
        write(runs.draw(), out);
        Mesh mesh = runs.mesh().orElse(null);
        out.writeBoolean(mesh != null);
        if (mesh != null) {
            write(mesh.points(), out);
            write(mesh.corners(), out);
            write(mesh.ends(), out);
            out.write(mesh.types());
            write(mesh.shapes().faces(), out);
            write(mesh.shapes().faceEnds(), out);
            write(mesh.shapes().degrees(), out);
            write(mesh.shapes().weights(), out);
        }
        out.flush();
    }

    /** The name is what messages call the runs. */
    public static MeshRuns read(InputStream source, String name) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(source));
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new IOException("The stored runs have format version %s, and this release reads %s. Update LDNet."
                    .formatted(version, VERSION));
        }
        Snapshots snapshots = Snapshots.read(in);
        Table draw = table(in, name);
        if (!in.readBoolean()) {
            return new MeshRuns(snapshots, draw, null);
        }
        double[] points = doubles(in);
        int[] corners = integers(in);
        int[] ends = integers(in);
        byte[] types = new byte[ends.length];
        in.readFully(types);
        CellShapes shapes =
                version == 1 ? CellShapes.NONE : new CellShapes(integers(in), integers(in), integers(in), doubles(in));
        return new MeshRuns(snapshots, draw, new Mesh("the mesh of " + name, points, corners, ends, types, shapes));
    }

    /** The first column is text and the others are numbers. A true comes before each row, and a false after the last. */
    private static void write(Table table, DataOutputStream out) throws IOException {
        out.writeInt(table.schema().size());
        for (String name : table.schema().names()) {
            write(name, out);
        }
        try (Cursor row = table.open()) {
            while (row.next()) {
                out.writeBoolean(true);
                write(Objects.requireNonNullElse(row.text(0), ""), out);
                for (int column = 1; column < table.schema().size(); column++) {
                    out.writeDouble(row.number(column));
                }
            }
        }
        out.writeBoolean(false);
    }

    private static Table table(DataInputStream in, String name) throws IOException {
        List<Column> columns = new ArrayList<>();
        for (int count = in.readInt(); columns.size() < count; ) {
            columns.add(columns.isEmpty() ? Column.text(text(in)) : Column.number(text(in)));
        }
        MemoryTable.Builder table = MemoryTable.builder(new Schema(name, columns));
        while (in.readBoolean()) {
            table.add(text(in).intern());
            for (int column = 1; column < columns.size(); column++) {
                table.add(in.readDouble());
            }
        }
        return table.build();
    }

    private static void write(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(Math.max(0, in.readInt())), UTF_8);
    }

    private static void write(double[] numbers, DataOutputStream out) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static double[] doubles(DataInputStream in) throws IOException {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int left = in.readInt(); left > 0; left--) {
            numbers.add(in.readDouble());
        }
        return numbers.build().toArray();
    }

    private static void write(int[] numbers, DataOutputStream out) throws IOException {
        out.writeInt(numbers.length);
        for (int number : numbers) {
            out.writeInt(number);
        }
    }

    private static int[] integers(DataInputStream in) throws IOException {
        IntArrayList numbers = new IntArrayList();
        for (int left = in.readInt(); left > 0; left--) {
            numbers.add(in.readInt());
        }
        return numbers.toArray();
    }
}
