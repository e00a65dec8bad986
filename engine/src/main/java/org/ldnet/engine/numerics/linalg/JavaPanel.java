package org.ldnet.engine.numerics.linalg;

/** A panel on the heap, for machines on which ND4J does not load. */
final class JavaPanel implements Panel {
    private final float[][] columns;
    private final int rows;

    JavaPanel(int rows, int columns) {
        this.rows = rows;
        this.columns = new float[columns][rows];
    }

    @Override
    public void set(int column, float[] values, int from) {
        System.arraycopy(values, from, columns[column], 0, rows);
    }

    @Override
    public void get(int column, float[] values, int from) {
        System.arraycopy(columns[column], 0, values, from, rows);
    }

    @Override
    public float[] innerProducts(Tiled.Span left, Tiled.Span right) {
        float[] products = new float[left.length() * right.length()];
        for (int at = 0; at < products.length; at++) {
            float[] one = columns[left.from() + at % left.length()];
            float[] other = columns[right.from() + at / left.length()];
            double sum = 0;
            for (int i = 0; i < rows; i++) {
                sum += one[i] * other[i];
            }
            products[at] = (float) sum;
        }
        return products;
    }

    @Override
    public void combine(Tiled.Span target, float kept, Tiled.Span source, float[] factors) {
        for (int t = 0; t < target.length(); t++) {
            float[] out = columns[target.from() + t];
            for (int i = 0; i < rows; i++) {
                out[i] *= kept;
            }
            for (int s = 0; s < source.length(); s++) {
                float factor = factors[t * source.length() + s];
                float[] in = columns[source.from() + s];
                for (int i = 0; i < rows; i++) {
                    out[i] += factor * in[i];
                }
            }
        }
    }

    @Override
    public void close() {}
}
