package org.ldnet.engine.internal.reading;

import java.util.Arrays;

/** Numbers distinct times in the order of their first appearance. A hash table without boxing: there may be millions. */
public final class TimeIndex {
    public static final int BYTES_PER_TIME = 24;

    private final DoubleList times = new DoubleList();
    /** A slot holds a time's number plus one, or zero while it is free. */
    private int[] slots = new int[4];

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
        int slot = slot(time);
        if (slots[slot] == 0) {
            times.add(time);
            slots[slot] = size();
        }
        last = slots[slot] - 1;
        if (2L * size() > slots.length) {
            slots = new int[2 * slots.length];
            for (int i = 0; i < size(); i++) {
                slots[slot(times.get(i))] = i + 1;
            }
        }
        return last;
    }

    /** The numbers of the times, from the earliest time to the latest. */
    public int[] order() {
        double[] sorted = new double[size()];
        Arrays.setAll(sorted, times::get);
        Arrays.sort(sorted);
        int[] order = new int[sorted.length];
        Arrays.setAll(order, i -> slots[slot(sorted[i])] - 1);
        return order;
    }

    private int slot(double time) {
        long bits = Double.doubleToLongBits(time + 0.0);
        int shift = Long.numberOfLeadingZeros(slots.length - 1L);
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift);
        while (slots[slot] != 0 && times.get(slots[slot] - 1) != time) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
