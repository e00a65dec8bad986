package org.ldnet.engine.numerics.linalg;

import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.kernel.Workers;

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

    /** Whether a {@link StreamingSvd} works outside the heap. */
    public boolean holdsPanelsOffHeap() {
        return this == NATIVE && Blas.usesNd4j();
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
                return solves(false, 1e-9) && solves(true, 1e-2)
                        ? Optional.empty()
                        : Optional.of("OpenBLAS computes wrong results on this processor");
            } catch (RuntimeException | LinkageError e) {
                Throwable cause = e;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                return Optional.of(cause.toString().lines().findFirst().orElse(""));
            }
        }

        /** Whether it solves normal equations that are large enough to reach OpenBLAS's processor-specific kernels. */
        private static boolean solves(boolean single, double tolerance) {
            int size = 96;
            Random random = new Random(1);
            double[] solution = random.doubles(size).toArray();
            double[] x = new double[size];
            try (Workers workers = new Workers(1, () -> false);
                    NormalMatrix matrix = new NormalMatrix(size, NATIVE, single, workers)) {
                for (int row = 0; row < 2 * size; row++) {
                    double[] values = random.doubles(size, -1, 1).toArray();
                    matrix.setRow(row, values);
                    Kernels.add(x, Kernels.dot(values, solution), values, size);
                }
                matrix.addSlab(2 * size);
                if (!matrix.factor(new double[size])) {
                    return false;
                }
                matrix.solve(x);
                return MathArrays.distanceInf(x, solution) < tolerance;
            }
        }
    }
}
