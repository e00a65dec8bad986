package org.ldnet.engine.io.hdf5;

/** Evenly spaced values of each index of an array, read in the longest runs that lie together. */
final class Hyperslab implements StoredArray.Storage {
    private final StoredArray.Storage whole;
    private final long[] counts;

    /** How far apart two neighbours along each index lie in the whole. */
    private final long[] steps;

    private final long origin;
    private final long run;

    Hyperslab(StoredArray.Storage whole, long[] shape, long[] start, long[] stride, long[] counts) {
        this.whole = whole;
        this.counts = counts.clone();
        steps = new long[shape.length];
        long first = 0;
        long together = 1;
        long inner = 1;
        for (int d = shape.length - 1; d >= 0; d--) {
            steps[d] = stride[d] * inner;
            first += start[d] * inner;
            if (together == inner && stride[d] == 1) {
                together *= counts[d];
            }
            inner *= shape[d];
        }
        origin = first;
        run = together;
    }

    private long inWhole(long index) {
        long found = origin;
        long rest = index;
        for (int d = counts.length - 1; rest > 0; d--) {
            found += rest % counts[d] * steps[d];
            rest /= counts[d];
        }
        return found;
    }

    @Override
    public StoredArray.Pass open(long first, long last) {
        StoredArray.Pass pass = whole.open(inWhole(first), inWhole(last));
        return new StoredArray.Pass() {
            @Override
            public void read(long index, double[] into, int at, int count) {
                for (int done = 0, length; done < count; done += length) {
                    length = (int) Math.min(count - done, run - (index + done) % run);
                    pass.read(inWhole(index + done), into, at + done, length);
                }
            }

            @Override
            public void close() {
                pass.close();
            }
        };
    }
}
