package org.ldnet.engine.numerics.linalg;

import java.util.Optional;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.linalg.Tiled.Span;

/** Where matrices live and who multiplies them. */
public enum Backend {
    NATIVE,
    JAVA;

    /** Set this system property to false to keep the natives from being loaded, or to openblas to leave out ND4J's own. */
    public static final String NATIVES_PROPERTY = "ldnet.natives";

    /** The natives if they work here, else Java. The first call loads them, which takes about a second. */
    public static Backend best() {
        return nativeFailure().isEmpty() ? NATIVE : JAVA;
    }

    /** Why the natives are not in use. */
    public static Optional<String> nativeFailure() {
        return Probe.FAILURE;
    }

    public Matrix zeros(int rows, int columns) {
        return this == NATIVE ? NativeMatrix.zeros(rows, columns) : new JavaMatrix(rows, columns);
    }

    /** For one thread. */
    public WeightSums weightSums() {
        return this == NATIVE ? new NativeWeightSums() : WeightSums.JAVA;
    }

    private static final class Probe {
        static final Optional<String> FAILURE = probe();

        private static Optional<String> probe() {
            if ("false".equals(System.getProperty(NATIVES_PROPERTY))) {
                return Optional.of(NATIVES_PROPERTY + " is false");
            }
            try {
                Blas.load();
                return Math.abs(sampleProduct(NATIVE) - sampleProduct(JAVA)) < 1e-6
                        ? Optional.empty()
                        : Optional.of("OpenBLAS computes wrong products on this processor");
            } catch (RuntimeException | LinkageError e) {
                Throwable cause = e;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                return Optional.of(cause.toString().lines().findFirst().orElse(""));
            }
        }

        /** A checksum of a product large enough to reach OpenBLAS's processor-specific kernels. */
        private static double sampleProduct(Backend backend) {
            int size = 96;
            Span left = new Span(0, size / 2);
            Span right = new Span(size / 2, size / 2);
            try (Matrix a = backend.zeros(size, size);
                    Matrix product = backend.zeros(size, size)) {
                for (int i = 0; i < size * size; i++) {
                    a.values.put(i, (i * 31 % 17) / 17.0);
                }
                product.addProduct(left, left, 1, a, new Span(0, size));
                product.addProduct(left, right, 1, a, new Span(0, size));
                double sum = 0;
                for (int i = 0; i < size * size; i++) {
                    sum += product.values.get(i) * (i % 7 - 3);
                }
                return sum;
            }
        }
    }
}
