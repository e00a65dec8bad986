package org.ldnet.engine.numerics.optimizer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Matrix;

/** BFGS's estimate of the inverse Hessian, built from steps s and the changes y of the gradient over them. */
interface InverseHessian extends AutoCloseable {
    /** Forgets all, and starts from a multiple of the identity. */
    void reset(double scale);

    void update(double[] s, double[] y);

    double[] times(double[] x);

    void scale(double factor);

    @Override
    default void close() {}

    /** The whole matrix. */
    final class Dense implements InverseHessian {
        private final Matrix matrix;

        Dense(int size, Backend backend) {
            matrix = backend.zeros(size, size);
        }

        @Override
        public void reset(double scale) {
            matrix.setDiagonal(scale);
        }

        @Override
        public void update(double[] s, double[] y) {
            double sy = Kernels.dot(s, y);
            double[] other = times(y);
            double factor = (1 + Kernels.dot(y, other) / sy) / 2;
            for (int i = 0; i < s.length; i++) {
                other[i] = (factor * s[i] - other[i]) / sy;
            }
            matrix.addSymmetric(s, other);
        }

        @Override
        public double[] times(double[] x) {
            double[] product = new double[x.length];
            matrix.multiplySymmetric(x, product);
            return product;
        }

        @Override
        public void scale(double factor) {
            matrix.scaleSymmetric(factor);
        }

        @Override
        public void close() {
            matrix.close();
        }
    }

    /** The last few pairs alone, for networks whose matrix would not fit. */
    final class Limited implements InverseHessian {
        private static final int MEMORY = 40;

        private record Pair(double[] s, double[] y, double sy) {}

        private final Deque<Pair> newestFirst = new ArrayDeque<>();
        private double scale;

        @Override
        public void reset(double firstScale) {
            newestFirst.clear();
            scale = firstScale;
        }

        @Override
        public void update(double[] s, double[] y) {
            if (newestFirst.size() == MEMORY) {
                newestFirst.removeLast();
            }
            Pair pair = new Pair(s, y, Kernels.dot(s, y));
            newestFirst.addFirst(pair);
            scale = pair.sy() / Kernels.dot(y, y);
        }

        @Override
        public void scale(double factor) {
            // Each update takes a new scale from its own pair.
        }

        @Override
        public double[] times(double[] x) {
            double[] rest = x.clone();
            double[] shares = new double[newestFirst.size()];
            int k = 0;
            for (Pair pair : newestFirst) {
                shares[k] = Kernels.dot(pair.s(), rest) / pair.sy();
                Kernels.add(rest, -shares[k++], pair.y(), x.length);
            }
            double[] product = new double[x.length];
            Kernels.add(product, scale, rest, x.length);
            for (Iterator<Pair> pairs = newestFirst.descendingIterator(); pairs.hasNext(); ) {
                Pair pair = pairs.next();
                Kernels.add(product, shares[--k] - Kernels.dot(pair.y(), product) / pair.sy(), pair.s(), x.length);
            }
            return product;
        }
    }
}
