package org.ldnet.engine.internal.solver;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;

/** Numbers that are read in order. The caller knows how many there are. */
@FunctionalInterface
interface Values extends AutoCloseable {

    double next();

    @Override
    default void close() {}

    static Values of(double[] numbers) {
        return computed(index -> numbers[(int) index]);
    }

    static Values computed(LongToDoubleFunction byIndex) {
        long[] index = {0};
        return () -> byIndex.applyAsDouble(index[0]++);
    }

    static Values closing(DoubleSupplier numbers, Runnable close) {
        return new Values() {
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
    static double[] all(Supplier<Values> source, long count) {
        DoubleArrayList all = new DoubleArrayList();
        try (Values values = source.get()) {
            while (all.size() < count) {
                all.add(values.next());
            }
        }
        return all.toArray();
    }
}
