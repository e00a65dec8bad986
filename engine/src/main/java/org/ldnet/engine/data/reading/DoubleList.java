package org.ldnet.engine.data.reading;

import java.util.Arrays;

/** A growing list of doubles. Past a size it grows in chunks, so that it never holds two copies of much data. */
public final class DoubleList {
    private static final int SHIFT = 15;
    private static final int CHUNK = 1 << SHIFT;

    private double[][] chunks = {new double[4]};
    private long size;

    public long size() {
        return size;
    }

    public void add(double value) {
        int chunk = (int) (size >> SHIFT);
        int offset = (int) (size & (CHUNK - 1));
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        if (chunk > 0 && offset == 0) {
            chunks[chunk] = new double[CHUNK];
        } else if (offset == chunks[chunk].length) {
            chunks[chunk] = Arrays.copyOf(chunks[chunk], 2 * offset);
        }
        chunks[chunk][offset] = value;
        size++;
    }

    public double get(long index) {
        return chunks[(int) (index >> SHIFT)][(int) (index & (CHUNK - 1))];
    }

    public void set(long index, double value) {
        chunks[(int) (index >> SHIFT)][(int) (index & (CHUNK - 1))] = value;
    }
}
