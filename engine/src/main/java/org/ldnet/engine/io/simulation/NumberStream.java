package org.ldnet.engine.io.simulation;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Numbers that are read in order. The caller knows how many there are. */
@FunctionalInterface
public interface NumberStream extends AutoCloseable {

    double next();

    /** Reads the next numbers into the start of an array. */
    default void fill(double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = next();
        }
    }

    /** In place of reading its numbers: a hash that two streams share only if they have the same. */
    default long digest(long count) {
        long hash = 0;
        for (long i = count; i > 0; i--) {
            hash = BitMixer.mix64(hash + i + Double.doubleToLongBits(next() + 0.0));
        }
        return hash;
    }

    @Override
    default void close() {}

    static NumberStream of(double[] numbers) {
        return computed(index -> numbers[(int) index]);
    }

    static NumberStream computed(LongToDoubleFunction byIndex) {
        long[] index = {0};
        return () -> byIndex.applyAsDouble(index[0]++);
    }

    /** The same for numbers that follow from a few others, whose hash then stands for theirs. */
    static NumberStream defined(double[][] definition, LongToDoubleFunction byIndex) {
        NumberStream numbers = computed(byIndex);
        double[] all = MathArrays.concatenate(definition);
        return new NumberStream() {
            @Override
            public double next() {
                return numbers.next();
            }

            @Override
            public long digest(long count) {
                return of(all).digest(all.length);
            }
        };
    }

    static NumberStream closing(NumberStream numbers, Runnable close) {
        return new NumberStream() {
            @Override
            public double next() {
                return numbers.next();
            }

            @Override
            public void fill(double[] into, int count) {
                numbers.fill(into, count);
            }

            @Override
            public void close() {
                close.run();
            }
        };
    }

    /** Opens its source at the first number, so that a failure leaves no other source open and unowned. */
    static NumberStream lazy(Supplier<NumberStream> source) {
        return new NumberStream() {
            private @Nullable NumberStream open;

            @Override
            public double next() {
                if (open == null) {
                    open = source.get();
                }
                return open.next();
            }

            @Override
            public void close() {
                if (open != null) {
                    open.close();
                }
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
