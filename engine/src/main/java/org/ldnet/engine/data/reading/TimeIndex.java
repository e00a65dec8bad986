package org.ldnet.engine.data.reading;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/** Numbers distinct times in the order of their first appearance. Nothing is boxed, since there may be millions. */
public final class TimeIndex {
    public static final int BYTES_PER_TIME = 40;

    private final DoubleList times = new DoubleList();
    private final LongIntHashMap numbers = new LongIntHashMap(1);
    private int last = -1;

    public int size() {
        return (int) times.size();
    }

    public double time(int index) {
        return times.get(index);
    }

    /** The number of a time, which is added if it is new. */
    public int add(double time) {
        if (last >= 0 && times.get(last) == time) {
            return last;
        }
        last = numbers.getOrDefault(key(time), size());
        if (last == size()) {
            numbers.put(key(time), last);
            times.add(time);
        }
        return last;
    }

    /** The numbers of the times, from the earliest time to the latest. */
    public int[] order() {
        double[] sorted = new double[size()];
        Arrays.setAll(sorted, times::get);
        Arrays.sort(sorted);
        int[] order = new int[sorted.length];
        Arrays.setAll(order, i -> numbers.get(key(sorted[i])));
        return order;
    }

    private static long key(double time) {
        return Double.doubleToLongBits(time + 0.0);
    }
}
