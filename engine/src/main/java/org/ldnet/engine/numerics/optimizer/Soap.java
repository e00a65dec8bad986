package org.ldnet.engine.numerics.optimizer;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.numerics.linalg.Axes;
import org.ldnet.engine.numerics.linalg.Backend;

/**
 * SOAP, by Vyas and others (2024): Adam for each matrix of weights, in the principal axes of the rows and the columns of its
 * gradients. A step costs little more than its gradient, and undoes much of the ill-conditioning that slows Adam down.
 */
public final class Soap {
    private static final double MEAN_DECAY = 0.95;
    private static final double SQUARE_DECAY = 0.99;
    private static final double FLOOR = 1e-10;

    /** The axes follow at each of this many first steps, and then once in as many. */
    private static final int PERIOD = 8;

    private final List<Block> blocks;
    private double meanBias = 1;
    private double squareBias = 1;
    private int steps;

    /** Each matrix holds the places of its weights, as {@code [row][column]}. */
    public Soap(List<int[][]> matrices, Backend backend) {
        blocks = matrices.stream().map(matrix -> new Block(matrix, backend)).toList();
    }

    /** One step from a finite gradient. The first only sets the axes. */
    public void move(double[] weights, double[] gradient, double rate) {
        if (steps > 0) {
            meanBias *= MEAN_DECAY;
            squareBias *= SQUARE_DECAY;
        }
        for (Block block : blocks) {
            double[] own = new double[block.places.length];
            Arrays.setAll(own, i -> gradient[block.places[i]]);
            if (steps > 0) {
                block.move(weights, own, rate * Math.sqrt(1 - squareBias) / (1 - meanBias));
            }
            block.rows.add(own, SQUARE_DECAY);
            block.columns.add(own, SQUARE_DECAY);
            if (steps < PERIOD || steps % PERIOD == 0) {
                block.rows.follow();
                block.columns.follow();
            }
        }
        steps++;
    }

    private static final class Block {
        final int[] places;
        final Axes rows;
        final Axes columns;
        private final double[] mean;
        /** Unlike the mean, in the axes. */
        private final double[] square;

        Block(int[][] matrix, Backend backend) {
            places = Arrays.stream(matrix).flatMapToInt(Arrays::stream).toArray();
            rows = new Axes(matrix.length, matrix[0].length, true, backend);
            columns = new Axes(matrix.length, matrix[0].length, false, backend);
            mean = new double[places.length];
            square = new double[places.length];
        }

        void move(double[] weights, double[] gradient, double rate) {
            double[] turned = rows.into(columns.into(gradient));
            for (int i = 0; i < places.length; i++) {
                mean[i] += (1 - MEAN_DECAY) * (gradient[i] - mean[i]);
                square[i] += (1 - SQUARE_DECAY) * (turned[i] * turned[i] - square[i]);
            }
            double[] scaled = rows.into(columns.into(mean));
            for (int i = 0; i < places.length; i++) {
                scaled[i] /= Math.sqrt(square[i]) + FLOOR;
            }
            double[] step = rows.outOf(columns.outOf(scaled));
            for (int i = 0; i < places.length; i++) {
                weights[places[i]] -= rate * step[i];
            }
        }
    }
}
