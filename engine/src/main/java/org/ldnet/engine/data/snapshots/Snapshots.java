package org.ldnet.engine.data.snapshots;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;

/** Compressed runs: a table of modes, and the coefficients of every sample and time. Immutable. */
public final class Snapshots {
    public static final double NOTABLE_LOSS = 0.01;

    private static final int MOST = Integer.MAX_VALUE;

    private final ModeTable table;
    private final List<Snapshot> list;
    private final boolean thinned;
    private final Map<String, NavigableMap<Double, Snapshot>> bySample = new HashMap<>();

    /** @param thinned whether the table has only some of the mesh's nodes */
    public Snapshots(ModeTable table, List<Snapshot> list, boolean thinned) {
        this.table = table;
        this.list = List.copyOf(list);
        this.thinned = thinned;
        list.forEach(one ->
                bySample.computeIfAbsent(one.sample(), key -> new TreeMap<>()).put(one.time(), one));
    }

    public ModeTable table() {
        return table;
    }

    /** In the order in which they were read. */
    public List<Snapshot> list() {
        return list;
    }

    public boolean isThinned() {
        return thinned;
    }

    /** One for each frame of a sample that was read with these, or of a part of such a sample. */
    public List<Snapshot> of(Sample sample) {
        NavigableMap<Double, Snapshot> own = Objects.requireNonNull(bySample.get(sample.id()));
        return Arrays.stream(sample.times())
                .mapToObj(time -> nearest(own, sample.origin() + time))
                .toList();
    }

    /** A sample's clock has rounded the table's time. */
    private static Snapshot nearest(NavigableMap<Double, Snapshot> own, double time) {
        Snapshot before = Objects.requireNonNullElse(own.floorEntry(time), own.firstEntry())
                .getValue();
        Snapshot after = Objects.requireNonNullElse(own.ceilingEntry(time), own.lastEntry())
                .getValue();
        return time - before.time() <= after.time() - time ? before : after;
    }

    /** A sample with a row for every node: itself if it has those, and otherwise rebuilt from the modes. */
    public Sample whole(Sample sample) {
        int size = table.nodes().size();
        if (sample.rows() >= (long) size * sample.frames()) {
            return sample;
        }
        List<double[]> coefficients =
                of(sample).stream().map(Snapshot::coefficients).toList();
        int rows = Math.multiplyExact(size, sample.frames());
        double[][] outputs = new double[table.outputs().size()][rows];
        for (int output = 0; output < outputs.length; output++) {
            double[] own = outputs[output];
            table.forEachField(
                    output,
                    coefficients,
                    (field, frame) -> IntStream.range(0, size).forEach(node -> own[frame * size + node] = field[node]));
        }
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                sample.times(),
                IntStream.rangeClosed(0, sample.frames())
                        .map(frame -> frame * size)
                        .toArray(),
                Arrays.stream(table.nodes().coordinates())
                        .map(axis -> IntStream.range(0, rows)
                                .mapToDouble(row -> axis[row % size])
                                .toArray())
                        .toArray(double[][]::new),
                outputs);
    }

    /** What the modes leave out of an output, as a share of its deviation from its mean field. */
    public double loss(int output) {
        double left = list.stream()
                .mapToDouble(one -> one.residuals()[output])
                .average()
                .orElse(0);
        double kept = IntStream.range(table.first(output), table.first(output + 1))
                .mapToDouble(k -> StatUtils.populationVariance(
                        list.stream().mapToDouble(one -> one.coefficients()[k]).toArray()))
                .sum();
        return left == 0 ? 0 : Math.sqrt(left / (left + kept));
    }

    /** Whether the modes hold all but a hundredth of every output. They do not hold a moving front, or noise. */
    public boolean isFaithful() {
        return IntStream.range(0, table.outputs().size()).allMatch(output -> loss(output) < NOTABLE_LOSS);
    }

    /** Differs if the modes do, as they may between two machines. */
    public String fingerprint() {
        return Integer.toString(
                Arrays.deepHashCode(list.stream().map(Snapshot::coefficients).toArray()));
    }

    /** Some of the outputs, by number, on the nodes with some of the axes. */
    public Snapshots select(int[] axes, int[] outputs) {
        double[][] all = table.nodes().coordinates();
        return new Snapshots(
                new ModeTable(
                        new Nodes(
                                Arrays.stream(axes).mapToObj(axis -> all[axis]).toArray(double[][]::new)),
                        Arrays.stream(outputs).mapToObj(table.outputs()::get).toList()),
                list.stream()
                        .map(one -> new Snapshot(
                                one.sample(),
                                one.time(),
                                MathArrays.concatenate(Arrays.stream(outputs)
                                        .mapToObj(output -> table.part(output, one.coefficients()))
                                        .toArray(double[][]::new)),
                                Arrays.stream(outputs)
                                        .mapToDouble(output -> one.residuals()[output])
                                        .toArray(),
                                Arrays.stream(outputs)
                                        .mapToDouble(output -> one.peaks()[output])
                                        .toArray()))
                        .toList(),
                thinned);
    }

    /** The table, whether it is thinned, and the snapshots. KNIME's ports store these bytes, so the layout must not change. */
    public void write(OutputStream out) throws IOException {
        ModeTableCodec.write(table, out);
        ModeTableCodec.write(out, thinned ? 1 : 0, list.size());
        for (Snapshot one : list) {
            byte[] name = one.sample().getBytes(UTF_8);
            ModeTableCodec.write(out, name.length);
            out.write(name);
            ModeTableCodec.write(
                    out,
                    MathArrays.concatenate(
                            new double[] {one.time()}, one.coefficients(), one.residuals(), one.peaks()));
        }
    }

    public static Snapshots read(InputStream in) throws IOException {
        ModeTable table = ModeTableCodec.read(in);
        boolean thinned = ModeTableCodec.count(in, 0, 1) == 1;
        List<Snapshot> list = new ArrayList<>();
        for (int left = ModeTableCodec.count(in, 0, MOST); left > 0; left--) {
            list.add(new Snapshot(
                    new String(
                            ModeTableCodec.take(in, ModeTableCodec.count(in, 0, MOST))
                                    .array(),
                            UTF_8),
                    ModeTableCodec.doubles(in, 1)[0],
                    ModeTableCodec.doubles(in, table.rank()),
                    ModeTableCodec.doubles(in, table.outputs().size()),
                    ModeTableCodec.doubles(in, table.outputs().size())));
        }
        return new Snapshots(table, list, thinned);
    }
}
