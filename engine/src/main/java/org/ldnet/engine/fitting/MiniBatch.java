package org.ldnet.engine.fitting;

import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.fitting.loss.Batch;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;

/** The rows that an optimiser's steps see. It grows when the loss on other rows stops following the loss on its own. */
final class MiniBatch {
    /** A sample in a subset has at least about this many rows, or its dynamics would cost more than they give. */
    static final int ROWS_PER_SAMPLE = 16;

    static final int MOST_ROWS = 2_000_000;

    /** A focused subset is picked from this many times its size. */
    private static final int POOL = 6;

    private static final double OVERFIT = Math.log(1.5);
    private static final double SMOOTHING = 0.2;
    private static final double GROWTH = 1.5;

    private final Sampler sampler;
    private final Loss loss;
    private final RandomGenerator random;
    private final long mostRows;
    private int rows;
    private SumOfSquares current;
    /** The running mean of log(loss on other rows / loss on the subset). */
    private double gap;

    MiniBatch(Sampler sampler, Loss loss, RandomGenerator random, int rows, int mostRows) {
        this.sampler = sampler;
        this.loss = loss;
        this.random = random;
        this.mostRows = Math.min(Math.min(mostRows, MOST_ROWS), sampler.rows());
        this.rows = (int) Math.min(rows, this.mostRows);
        current = loss.of(draw(this.rows));
    }

    SumOfSquares current() {
        return current;
    }

    boolean isWhole() {
        return rows == sampler.rows();
    }

    /** Draws other rows, evenly. */
    void redraw() {
        if (!isWhole()) {
            current = loss.of(draw(rows));
        }
    }

    /** Draws other rows, more of them where these weights give large errors. */
    void refocus(double[] weights) {
        if (!isWhole()) {
            Batch pool = draw(Math.min(MOST_ROWS, POOL * rows));
            current = loss.of(sampler.focus(pool, loss.residuals(pool, weights), rows, random));
        }
    }

    /** Takes the loss on rows that the last step saw and on rows that it did not. */
    void compare(double seen, double unseen) {
        if (seen > 0 && unseen > 0) {
            gap += SMOOTHING * (Math.log(unseen / seen) - gap);
        }
        if (gap > OVERFIT) {
            grow(GROWTH);
        }
    }

    /** False if it is as large as it may be. */
    boolean grow(double factor) {
        gap = 0;
        if (rows == mostRows) {
            return false;
        }
        rows = (int) Math.min(mostRows, (long) Math.ceil(rows * factor));
        current = loss.of(draw(rows));
        return true;
    }

    private Batch draw(int count) {
        return sampler.draw(count, Math.max(1, rows / ROWS_PER_SAMPLE), random);
    }
}
