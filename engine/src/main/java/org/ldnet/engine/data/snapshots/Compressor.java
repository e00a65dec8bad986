package org.ldnet.engine.data.snapshots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.StreamingSvd;

/** Compresses whole fields as they arrive. Each output has its own modes, measured from its first field. */
final class Compressor implements AutoCloseable {
    static final int MOST_RANK = 64;

    private static final int LEAST_RANK = 16;

    /** The finished table may fill this share of the heap. */
    private static final double HEAP_SHARE = 0.3;

    private final Nodes nodes;
    private final List<StreamingSvd> decompositions = new ArrayList<>();
    private final List<double[]> bases = new ArrayList<>();

    /** Without their coefficients. */
    private final List<Snapshot> taken = new ArrayList<>();

    /** Refuses a mesh that would not fit in memory, and warns of one that leaves room for fewer modes. */
    Compressor(Nodes nodes, int outputs, String name, Consumer<String> warnings) {
        this.nodes = nodes;
        long heap = Runtime.getRuntime().maxMemory();
        long values = (long) nodes.size() * outputs;
        int rank = rank(values, heap, Backend.best().holdsPanelsOffHeap());
        String cause = "%s has %s and %s, and Java's %s MB"
                .formatted(name, Text.count(nodes.size(), "point"), Text.count(outputs, "field"), heap >> 20);
        String fix =
                " Give Java more (-Xmx in JAVA_OPTS, or in knime.ini), or keep fewer fields, parts or points (max-points).";
        if (rank < LEAST_RANK) {
            throw new BadInputException(cause + " have no room for their modes." + fix);
        }
        if (rank < MOST_RANK) {
            warnings.accept(cause + " have room for only " + rank + " modes of each, which may cost accuracy." + fix);
        }
        IntStream.range(0, outputs)
                .forEach(output -> decompositions.add(new StreamingSvd(nodes.size(), rank, Backend.best())));
    }

    /** The most modes that fit. Work outside the heap may take as much again as the heap. */
    static int rank(long values, long heap, boolean offHeap) {
        int rank = (int) Math.min(MOST_RANK, HEAP_SHARE * heap / Float.BYTES / values);
        while (rank > 0 && (double) values * StreamingSvd.bytesPerEntry(rank) > (offHeap ? 1 : 2 * HEAP_SHARE) * heap) {
            rank--;
        }
        return rank;
    }

    /**
     * Takes the fields of one time.
     *
     * @param fields {@code [output][node]}, finite
     * @param residuals what each has lost already
     */
    void add(String sample, double time, double[][] fields, double[] residuals, double[] peaks) {
        for (int output = 0; output < fields.length; output++) {
            if (taken.isEmpty()) {
                bases.add(fields[output].clone());
            }
            decompositions.get(output).add(fields[output], bases.get(output));
        }
        taken.add(new Snapshot(sample, time, new double[0], residuals, peaks));
    }

    /** Call once, after at least one time. */
    Snapshots finish(boolean thinned) {
        List<StreamingSvd.Result> results = new ArrayList<>();
        List<ModeTable.Basis> outputs = new ArrayList<>();
        float root = (float) Math.sqrt(nodes.size());
        for (StreamingSvd decomposition : decompositions) {
            StreamingSvd.Result result = decomposition.finish();
            decomposition.close();
            for (float[] mode : result.modes()) {
                for (int node = 0; node < mode.length; node++) {
                    mode[node] *= root;
                }
            }
            results.add(result);
            outputs.add(new ModeTable.Basis(bases.get(outputs.size()), result.modes()));
        }
        return new Snapshots(
                new ModeTable(nodes, outputs),
                IntStream.range(0, taken.size())
                        .mapToObj(i -> completed(i, results, root))
                        .toList(),
                thinned);
    }

    private Snapshot completed(int index, List<StreamingSvd.Result> results, double root) {
        Snapshot one = taken.get(index);
        double[] coefficients = MathArrays.concatenate(
                results.stream().map(result -> result.coefficients()[index]).toArray(double[][]::new));
        double[] residuals = results.stream()
                .mapToDouble(result -> result.residuals()[index] / nodes.size())
                .toArray();
        return new Snapshot(
                one.sample(),
                one.time(),
                MathArrays.scale(1 / root, coefficients),
                MathArrays.ebeAdd(residuals, one.residuals()),
                one.peaks());
    }

    @Override
    public void close() {
        decompositions.forEach(StreamingSvd::close);
    }
}
