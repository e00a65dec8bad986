package org.ldnet.engine.numerics.linalg;

import java.util.concurrent.Semaphore;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The natives as the whole JVM shares them: their loading, their memory, and the turns at OpenBLAS. */
final class Blas {
    /** OpenBLAS 0.3.19 has 128 work buffers, and corrupts memory when more calls run at once. */
    static final int MOST_CALLS = 64;

    private static final Semaphore TURNS = new Semaphore(MOST_CALLS);

    /** Linux binds all users of libnd4jcpu.so to the first one loaded, so ours must stay out where there is another. */
    private static final boolean ND4J = !"openblas".equals(System.getProperty(Backend.NATIVES_PROPERTY));

    /** Zeroed memory outside the heap. */
    record Memory(Pointer start, Runnable free) {}

    private Blas() {}

    /** The threads are ours, since OpenBLAS's own would make results depend on their number. */
    static void load() {
        if (ND4J) {
            // ND4J would look for its backend through the context class loader, which under OSGi is not ours.
            ND4JClassLoading.setNd4jClassloader(Blas.class.getClassLoader());
            Nd4j.factory().blas().setMaxThreads(1);
        }
        openblas_nolapack.blas_set_num_threads(1);
    }

    static boolean usesNd4j() {
        return ND4J;
    }

    static Memory zeros(DataType type, long length) {
        if (ND4J) {
            INDArray array = Nd4j.create(type, length);
            return new Memory(array.data().addressPointer(), array::close);
        }
        Pointer start = Pointer.calloc(Math.max(1, length), type.width());
        if (start == null) {
            throw new OutOfMemoryError("no native memory for " + length + " numbers");
        }
        return new Memory(start, () -> {
            Pointer.free(start);
            start.setNull();
        });
    }

    /** Every call of a routine goes through here. */
    static void call(Runnable routine) {
        TURNS.acquireUninterruptibly();
        try {
            routine.run();
        } finally {
            TURNS.release();
        }
    }
}
