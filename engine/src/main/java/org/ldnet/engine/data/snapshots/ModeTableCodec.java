package org.ldnet.engine.data.snapshots;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;

/** A table of modes as little-endian bytes. Model files and KNIME's ports store them, so the layout must not change. */
public final class ModeTableCodec {
    private static final int MOST_OUTPUTS = 10_000;
    private static final int MOST_NODES = 200_000_000;

    private ModeTableCodec() {}

    /** The numbers of nodes, axes and outputs, each axis in doubles, and for each output its rank, its base in doubles and its modes in floats. */
    public static void write(ModeTable table, OutputStream out) throws IOException {
        Nodes nodes = table.nodes();
        write(out, nodes.size(), nodes.coordinates().length, table.outputs().size());
        for (double[] axis : nodes.coordinates()) {
            write(out, axis);
        }
        ByteBuffer floats = buffer(Float.BYTES * nodes.size());
        for (ModeTable.Basis basis : table.outputs()) {
            write(out, basis.rank());
            write(out, basis.base());
            for (float[] mode : basis.modes()) {
                floats.asFloatBuffer().put(mode);
                write(out, floats);
            }
        }
    }

    /** Takes memory as the numbers arrive, since a damaged file may declare more than it has. */
    public static ModeTable read(InputStream in) throws IOException {
        int size = count(in, 1, MOST_NODES);
        double[][] coordinates = new double[count(in, size == 1 ? 0 : 1, Roles.MAX_COORDINATES)][];
        int outputs = count(in, 1, MOST_OUTPUTS);
        long bytes = requireRoom((long) Double.BYTES * size * (coordinates.length + outputs));
        for (int axis = 0; axis < coordinates.length; axis++) {
            coordinates[axis] = doubles(in, size);
        }
        List<ModeTable.Basis> bases = new ArrayList<>();
        while (bases.size() < outputs) {
            float[][] modes = new float[count(in, 1, Compressor.MOST_RANK)][];
            bytes = requireRoom(bytes + (long) Float.BYTES * size * modes.length);
            double[] base = doubles(in, size);
            for (int k = 0; k < modes.length; k++) {
                ByteBuffer read = take(in, Float.BYTES * size);
                modes[k] = new float[size];
                read.asFloatBuffer().get(modes[k]);
            }
            bases.add(new ModeTable.Basis(base, modes));
        }
        return new ModeTable(new Nodes(coordinates), bases);
    }

    private static long requireRoom(long bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 2) {
            throw new BadInputException(
                    "The modes of this mesh take %s MB or more, which is over half of Java's %s MB. Give Java more (-Xmx in JAVA_OPTS, or in knime.ini)."
                            .formatted(bytes >> 20, heap >> 20));
        }
        return bytes;
    }

    static void write(OutputStream out, int... counts) throws IOException {
        ByteBuffer bytes = buffer(Integer.BYTES * counts.length);
        bytes.asIntBuffer().put(counts);
        write(out, bytes);
    }

    static void write(OutputStream out, double[] numbers) throws IOException {
        ByteBuffer bytes = buffer(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        write(out, bytes);
    }

    private static void write(OutputStream out, ByteBuffer bytes) throws IOException {
        out.write(bytes.array(), bytes.arrayOffset(), bytes.capacity());
    }

    static int count(InputStream in, int least, int most) throws IOException {
        int count = take(in, Integer.BYTES).getInt();
        if (count < least || count > most) {
            throw new IOException("its modes have a count of " + count);
        }
        return count;
    }

    static double[] doubles(InputStream in, int count) throws IOException {
        ByteBuffer bytes = take(in, Double.BYTES * count);
        double[] numbers = new double[count];
        bytes.asDoubleBuffer().get(numbers);
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new IOException("its modes have a number that is not finite");
        }
        return numbers;
    }

    static ByteBuffer take(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException("its modes end early");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
