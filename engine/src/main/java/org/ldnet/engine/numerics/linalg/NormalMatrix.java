package org.ldnet.engine.numerics.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Tiled.Span;

/**
 * J'J, summed a slab of rows at a time, and its damped Cholesky factor. The work is cut into tiles by the size alone,
 * so the threads share it without changing the order of any sum.
 */
public final class NormalMatrix implements AutoCloseable {
    /** Rows in a slab. */
    public static final int SLAB = 2048;

    private static final int TILE = 320;

    private final Workers workers;
    private final Tiled slab;
    private final Tiled sum;
    private final Tiled factor;
    private final List<Span> tiles = new ArrayList<>();

    public NormalMatrix(int size, Backend backend, Workers workers) {
        this(size, backend, false, workers);
    }

    /** With {@code single}, the natives work in single precision: twice as fast, and good to about seven digits. */
    public NormalMatrix(int size, Backend backend, boolean single, Workers workers) {
        this.workers = workers;
        IntFunction<Tiled> zeros =
                rows -> single && backend == Backend.NATIVE ? new SingleMatrix(rows, size) : backend.zeros(rows, size);
        slab = zeros.apply(SLAB);
        sum = zeros.apply(size);
        factor = zeros.apply(size);
        int count = Math.max(2, (size + TILE - 1) / TILE);
        int width = ((size + count - 1) / count + 15) / 16 * 16;
        for (int from = 0; from < size; from += width) {
            tiles.add(new Span(from, Math.min(width, size - from)));
        }
    }

    public void clear() {
        sum.setDiagonal(0);
    }

    /** Writes a row of J into the slab; threads may write separate rows at once. */
    public void setRow(int row, double[] values) {
        slab.setRow(row, values);
    }

    /** Adds the slab's first rows to the sum. */
    public void addSlab(int rows) {
        update(sum, 0, 1, slab, new Span(0, rows));
    }

    /** Takes a J'J that was summed elsewhere, flat and row-major. */
    public void setSum(double[] values) {
        for (int row = 0; row < sum.columns; row++) {
            sum.setRow(row, Arrays.copyOfRange(values, row * sum.columns, (row + 1) * sum.columns));
        }
    }

    /** An entry of J'J. */
    public double get(int row, int column) {
        return sum.get(Math.min(row, column), Math.max(row, column));
    }

    /** Factors J'J plus a diagonal; false if that is not positive definite. */
    public boolean factor(double[] diagonal) {
        factor.copyUpper(sum);
        factor.addDiagonal(diagonal);
        for (int k = 0; k < tiles.size(); k++) {
            Span tile = tiles.get(k);
            if (!factor.factorTile(tile)) {
                return false;
            }
            List<Span> rest = tiles.subList(k + 1, tiles.size());
            workers.run(rest.size(), (task, worker) -> factor.solveTile(tile, rest.get(task)));
            update(factor, k + 1, -1, factor, tile);
        }
        return true;
    }

    /** Replaces x by the solution of the factored system. */
    public void solve(double[] x) {
        factor.solveFactored(x);
    }

    private void update(Tiled target, int firstTile, double sign, Tiled source, Span rows) {
        List<Span[]> pairs = new ArrayList<>();
        // The diagonal tiles cost half and come last, which evens out the threads' shares.
        for (int gap = tiles.size() - 1; gap >= 0; gap--) {
            for (int i = firstTile; i + gap < tiles.size(); i++) {
                pairs.add(new Span[] {tiles.get(i), tiles.get(i + gap)});
            }
        }
        workers.run(
                pairs.size(),
                (task, worker) -> target.addProduct(pairs.get(task)[0], pairs.get(task)[1], sign, source, rows));
    }

    @Override
    public void close() {
        slab.close();
        sum.close();
        factor.close();
    }
}
