package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/** Numbers that are read in order. The caller knows how many there are. */
@FunctionalInterface
public interface NumberStream extends AutoCloseable {

    double next();

    @Override
    default void close() {}

    static NumberStream of(double[] numbers) {
        return computed(index -> numbers[(int) index]);
    }

    static NumberStream computed(LongToDoubleFunction byIndex) {
        long[] index = {0};
        return () -> byIndex.applyAsDouble(index[0]++);
    }

    static NumberStream closing(DoubleSupplier numbers, Runnable close) {
        return new NumberStream() {
            @Override
            public double next() {
                return numbers.getAsDouble();
            }

            @Override
            public void close() {
                close.run();
            }
        };
    }

    /** Takes memory as the numbers arrive, since a damaged file may declare more than it has. */
    static double[] all(Supplier<NumberStream> source, long count) {
        DoubleArrayList all = new DoubleArrayList();
        try (NumberStream values = source.get()) {
            while (all.size() < count) {
                all.add(values.next());
            }
        }
        return all.toArray();
    }
}
