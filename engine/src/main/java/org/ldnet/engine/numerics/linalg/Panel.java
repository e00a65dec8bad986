package org.ldnet.engine.numerics.linalg;

/** A tall matrix in single precision, whose columns are combined by small matrices. Those are flat, a column at a time. */
interface Panel extends AutoCloseable {
    /** Of zeros: an ND4J array where ND4J is in use. */
    static Panel of(int rows, int columns, Backend backend) {
        return backend.holdsPanelsOffHeap() ? new Nd4jPanel(rows, columns) : new JavaPanel(rows, columns);
    }

    /** Fills a column from a place in an array on. */
    void set(int column, float[] values, int from);

    /** Copies a column to a place in an array. */
    void get(int column, float[] values, int from);

    /** The inner product of each left column with each right one. */
    float[] innerProducts(Tiled.Span left, Tiled.Span right);

    /** target = kept * target + source * factors. The two do not overlap. */
    void combine(Tiled.Span target, float kept, Tiled.Span source, float[] factors);

    @Override
    void close();
}
