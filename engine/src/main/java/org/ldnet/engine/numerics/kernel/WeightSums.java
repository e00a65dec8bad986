package org.ldnet.engine.numerics.kernel;

/** One thread's means to sum a layer's weight gradient over a block of points. */
@FunctionalInterface
public interface WeightSums {
    /** Scalar, since Java does not vectorise a sum of floating-point numbers. Threads may share it. */
    WeightSums JAVA = (out, at, left, right, ones, count) -> Dense.addProducts(out, at, left, right, ones, 0, count);

    /**
     * Adds left[o] . right[j] to the layer's matrix, which lies at {@code at}, and the sum of left[o] to the biases that
     * follow it. Rows are {@code [feature][point]}.
     */
    void add(double[] out, int at, double[][] left, double[][] right, double[] ones, int count);
}
