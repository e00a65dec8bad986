package org.ldnet.engine.numerics.linalg;

import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** A panel in an ND4J array. It is column-major, so that a range of columns is a view that BLAS takes as it is. */
final class Nd4jPanel implements Panel {

    private final INDArray array;
    private final FloatBuffer values;
    private final int rows;

    Nd4jPanel(int rows, int columns) {
        this.rows = rows;
        array = matrix(rows, columns);
        values = buffer(array);
    }

    private static INDArray matrix(int rows, int columns) {
        return Nd4j.create(DataType.FLOAT, new long[] {rows, columns}, 'f');
    }

    private static FloatBuffer buffer(INDArray matrix) {
        return new FloatPointer(matrix.data().addressPointer())
                .capacity(matrix.length())
                .limit(matrix.length())
                .asBuffer();
    }

    private INDArray columns(Tiled.Span span) {
        return array.get(NDArrayIndex.all(), NDArrayIndex.interval(span.from(), span.from() + span.length()));
    }

    @Override
    public void set(int column, float[] from, int first) {
        values.put(column * rows, from, first, rows);
    }

    @Override
    public void get(int column, float[] into, int first) {
        values.get(column * rows, into, first, rows);
    }

    @Override
    public float[] innerProducts(Tiled.Span left, Tiled.Span right) {
        float[] products = new float[left.length() * right.length()];
        try (INDArray result = matrix(left.length(), right.length())) {
            Blas.call(() -> Nd4j.gemm(columns(left), columns(right), result, true, false, 1, 0));
            buffer(result).get(products);
        }
        return products;
    }

    @Override
    public void combine(Tiled.Span target, float kept, Tiled.Span source, float[] factors) {
        try (INDArray small = matrix(source.length(), target.length())) {
            buffer(small).put(factors);
            Blas.call(() -> Nd4j.gemm(columns(source), small, columns(target), false, false, 1, kept));
        }
    }

    @Override
    public void close() {
        array.close();
    }
}
