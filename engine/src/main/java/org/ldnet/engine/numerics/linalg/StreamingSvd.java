package org.ldnet.engine.numerics.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Tiled.Span;

/**
 * A randomised singular value decomposition of long vectors that arrive one at a time and are read once. Each block of them is
 * projected on the basis so far. Random combinations of what is left extend that basis, as in Martinsson and Voronin's blocked
 * QB factorisation, and a basis that has grown too large is turned to its leading directions, as in Brand's incremental SVD.
 */
public final class StreamingSvd implements AutoCloseable {
    private static final int BLOCK = 64;

    /** A block adds up to this many directions at a time. */
    private static final int SKETCH = 16;

    /** The directions that the basis may hold beyond its rank, until it is turned. */
    private static final int SPARE = 3 * SKETCH;

    /** The rows of one panel. At a power of two, all columns would compete for the same lines of the cache. */
    private static final int CHUNK = 40_000;

    /** Directions below this share of the vectors' usual length are the rounding of single precision. */
    private static final double TOLERANCE = 1e-6;

    /** Inner products in single precision resolve directions down to this share of the largest. */
    private static final double RESOLVED = 3e-3;

    /**
     * The decomposition.
     *
     * @param modes {@code [mode][entry]}, orthonormal, the largest first; at least one
     * @param coefficients {@code [vector][mode]}
     * @param residuals each vector's squared distance from its reconstruction
     */
    public record Result(float[][] modes, double[][] coefficients, double[] residuals) {}

    /** The coefficients of some vectors, and the turn that the basis took after them, as {@code [new][old]}. */
    private record Stretch(List<double[]> coefficients, double[][] turn) {}

    private final int length;
    private final int mostRank;
    private final int capacity;

    /** The columns of each are the basis, then the block. */
    private final List<Panel> panels = new ArrayList<>();

    private final float[] column;
    private final RandomGenerator random = new MersenneTwister(1);
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Double> squares = new ArrayList<>();

    /** A vector is divided by its largest entry, so that single precision can hold its square. */
    private final double[] scales = new double[BLOCK];

    private List<double[]> recent = new ArrayList<>();
    private double[][] gram;
    private int rank;
    private int waiting;
    private double total;

    /** The mean square of the last direction that a full basis kept. A smaller one would only be dropped again. */
    private double smallest;

    /** @param mostRank at most {@value #BLOCK} */
    public StreamingSvd(int length, int mostRank, Backend backend) {
        this.length = length;
        this.mostRank = mostRank;
        capacity = mostRank + SPARE;
        column = new float[length];
        gram = new double[capacity][capacity];
        for (int from = 0; from < length; from += CHUNK) {
            panels.add(Panel.of(Math.min(CHUNK, length - from), capacity + BLOCK + SKETCH, backend));
        }
    }

    /** The memory that it works in, for each entry of a vector. */
    public static int bytesPerEntry(int mostRank) {
        return Float.BYTES * (mostRank + SPARE + BLOCK + SKETCH);
    }

    /** Takes the difference of two finite vectors. */
    public void add(double[] values, double[] origin) {
        double largest = Double.MIN_NORMAL;
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double size = Math.abs(values[i] - origin[i]);
            largest = size > largest ? size : largest;
            sum += size * size;
        }
        double factor = 1 / largest;
        for (int i = 0; i < length; i++) {
            column[i] = (float) (factor * (values[i] - origin[i]));
        }
        for (int p = 0; p < panels.size(); p++) {
            panels.get(p).set(capacity + waiting, column, p * CHUNK);
        }
        total += sum;
        scales[waiting++] = largest;
        if (waiting == BLOCK) {
            absorb();
        }
    }

    private void absorb() {
        Span block = new Span(capacity, waiting);
        double[][] coefficients = new double[waiting][capacity];
        remove(new Span(0, rank), block, coefficients);
        double least = Math.max(smallest, TOLERANCE * TOLERANCE * total / (squares.size() + waiting));
        for (int added = 1; added > 0 && rank + SKETCH <= capacity; ) {
            added = extend(block, least * waiting);
            remove(new Span(rank, added), block, coefficients);
            rank += added;
        }
        double[][] left = innerProducts(block, block);
        for (int v = 0; v < waiting; v++) {
            squares.add(left[v][v] * scales[v] * scales[v]);
            for (int k = 0; k < rank; k++) {
                Kernels.add(gram[k], coefficients[v][k], coefficients[v], rank);
            }
            recent.add(coefficients[v]);
        }
        waiting = 0;
        if (rank > mostRank) {
            truncate();
        }
    }

    /** Moves a block's part along some of the basis into its coefficients. */
    private void remove(Span basis, Span block, double[][] coefficients) {
        double[][] parts = subtractProjection(basis, block);
        for (int v = 0; v < parts.length; v++) {
            for (int k = 0; k < basis.length(); k++) {
                coefficients[v][basis.from() + k] = parts[v][k] * scales[v];
            }
        }
    }

    private double[][] subtractProjection(Span basis, Span vectors) {
        double[][] parts = innerProducts(basis, vectors);
        combine(vectors, 1, basis, parts, -1);
        return parts;
    }

    /** Appends the directions of a block's sketch that have more than a square, and gives their number. */
    private int extend(Span block, double least) {
        double largest = StatUtils.max(scales, 0, waiting);
        double[][] mixing = new double[SKETCH][waiting];
        for (double[] mix : mixing) {
            Arrays.setAll(mix, v -> random.nextGaussian() * scales[v] / largest);
        }
        Span sketch = new Span(rank, SKETCH);
        combine(sketch, 0, block, mixing, 1);
        int spare = capacity + BLOCK;
        int found = orthonormalize(sketch, spare, Math.sqrt(SKETCH * least) / largest);
        // What loses half its length in a second pass was rounding, and lies in the basis.
        return orthonormalize(new Span(spare, found), rank, 0.5);
    }

    /** Writes an orthonormal basis of what some vectors have outside the basis, without directions shorter than a length. */
    private int orthonormalize(Span vectors, int target, double shortest) {
        if (vectors.length() == 0) {
            return 0;
        }
        subtractProjection(new Span(0, rank), vectors);
        Modes own = Modes.ofGram(new Array2DRowRealMatrix(innerProducts(vectors, vectors), false));
        double[][] turn = IntStream.range(0, vectors.length())
                .filter(k -> own.values()[k] > Math.max(shortest, RESOLVED * own.values()[0]))
                .mapToObj(k -> Arrays.stream(own.vectors()[k])
                        .map(entry -> entry / own.values()[k])
                        .toArray())
                .toArray(double[][]::new);
        combine(new Span(target, turn.length), 0, vectors, turn, 1);
        return turn.length;
    }

    /** Turns the basis to its leading directions. */
    private void truncate() {
        Modes own = Modes.ofGram(new Array2DRowRealMatrix(gram, false).getSubMatrix(0, rank - 1, 0, rank - 1));
        int kept = (int) Arrays.stream(own.values())
                .limit(mostRank)
                .filter(value -> value > TOLERANCE * Math.sqrt(total))
                .count();
        double[][] turn = Arrays.copyOf(own.vectors(), kept);
        combine(new Span(capacity, kept), 0, new Span(0, rank), turn, 1);
        for (Panel panel : panels) {
            for (int k = 0; k < kept; k++) {
                panel.get(capacity + k, column, 0);
                panel.set(k, column, 0);
            }
        }
        gram = new double[capacity][capacity];
        for (int k = 0; k < kept; k++) {
            gram[k][k] = own.values()[k] * own.values()[k];
        }
        smallest = kept < mostRank ? 0 : gram[kept - 1][kept - 1] / squares.size();
        rank = kept;
        stretches.add(new Stretch(recent, turn));
        recent = new ArrayList<>();
    }

    /** Call once, after the last vector. */
    public Result finish() {
        if (waiting > 0) {
            absorb();
        }
        if (rank == 0) {
            return new Result(new float[1][length], new double[squares.size()][1], new double[squares.size()]);
        }
        truncate();
        double[][] coefficients = new double[squares.size()][];
        double[] residuals = new double[squares.size()];
        // From the basis of each stretch to the last one.
        double[][] turn = new double[rank][capacity];
        IntStream.range(0, rank).forEach(k -> turn[k][k] = 1);
        int next = squares.size();
        for (int s = stretches.size() - 1; s >= 0; s--) {
            double[][] earlier = stretches.get(s).turn();
            Arrays.setAll(turn, k -> combination(turn[k], earlier));
            List<double[]> own = stretches.get(s).coefficients();
            next -= own.size();
            for (int v = 0; v < own.size(); v++) {
                double[] old = own.get(v);
                double[] turned = Arrays.stream(turn)
                        .mapToDouble(row -> Kernels.dot(row, old))
                        .toArray();
                coefficients[next + v] = turned;
                residuals[next + v] =
                        squares.get(next + v) + Math.max(0, StatUtils.sumSq(old) - StatUtils.sumSq(turned));
            }
        }
        float[][] modes = new float[rank][length];
        for (int p = 0; p < panels.size(); p++) {
            for (int k = 0; k < rank; k++) {
                panels.get(p).get(k, modes[k], p * CHUNK);
            }
        }
        return new Result(modes, coefficients, residuals);
    }

    private double[] combination(double[] factors, double[][] rows) {
        double[] sum = new double[capacity];
        for (int k = 0; k < rows.length; k++) {
            Kernels.add(sum, factors[k], rows[k], rows[k].length);
        }
        return sum;
    }

    /** As {@code [right][left]}, summed over the panels in double precision. */
    private double[][] innerProducts(Span left, Span right) {
        double[][] sums = new double[right.length()][left.length()];
        for (int p = 0; p < panels.size() && left.length() > 0; p++) {
            float[] own = panels.get(p).innerProducts(left, right);
            for (int at = 0; at < own.length; at++) {
                sums[at / left.length()][at % left.length()] += own[at];
            }
        }
        return sums;
    }

    /** @param factors {@code [target][source]} */
    private void combine(Span target, float kept, Span source, double[][] factors, double sign) {
        float[] flat = new float[target.length() * source.length()];
        for (int at = 0; at < flat.length; at++) {
            flat[at] = (float) (sign * factors[at / source.length()][at % source.length()]);
        }
        if (flat.length > 0) {
            panels.forEach(panel -> panel.combine(target, kept, source, flat));
        }
    }

    @Override
    public void close() {
        panels.forEach(Panel::close);
        panels.clear();
    }
}
