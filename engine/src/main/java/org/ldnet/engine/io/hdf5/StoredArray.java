package org.ldnet.engine.io.hdf5;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** Numbers that stay in their file until they are read. The last index runs fastest. */
public final class StoredArray {
    private static final double MOST_NUMBERS = 1e15;
    private static final int PER_READ = 1024;

    /** One pass over numbers. It opens no file before the first is read, and never goes back. */
    @FunctionalInterface
    public interface Pass extends AutoCloseable {
        void read(long index, double[] into, int at, int count);

        @Override
        default void close() {}
    }

    @FunctionalInterface
    public interface Storage {
        /** Takes the first and the last index that will be read. */
        Pass open(long first, long last);
    }

    private final Place place;
    private final String name;
    private final NumberType type;
    private final long[] shape;
    private final long size;
    private final Storage storage;
    private volatile @Nullable Long digest;

    public StoredArray(Place place, String name, NumberType type, long[] shape, Storage storage) {
        this.place = place;
        this.name = name;
        this.type = type;
        this.shape = shape.length == 0 ? new long[] {1} : shape.clone();
        this.storage = storage;
        size = size(shape, place);
    }

    /** How many numbers an array of a declared shape has. */
    public static long size(long[] shape, Place place) {
        double size = 1;
        for (long length : shape) {
            size *= (double) length;
            if (length < 0 || size > MOST_NUMBERS) {
                throw place.damaged("an array cannot have " + text(shape) + " numbers");
            }
        }
        return (long) size;
    }

    private static String text(long[] shape) {
        return Text.brief(Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x ")));
    }

    public long size() {
        return size;
    }

    public long[] shape() {
        return shape.clone();
    }

    /** Says that the array does not have the shape that the file needs. */
    public BadInputException misfit(String needed) {
        return place.damaged(
                "'%s' has %s numbers, which does not fit %s".formatted(Text.brief(name), text(shape), needed));
    }

    public StoredArray reshaped(long... other) {
        if (size(other, place) != size) {
            throw misfit("the declared " + text(other));
        }
        return Arrays.equals(other, shape) ? this : new StoredArray(place, name, type, other, storage);
    }

    /** A range of the first index. */
    public StoredArray rows(long first, long count) {
        long[] start = new long[shape.length];
        long[] stride = new long[shape.length];
        long[] counts = shape();
        Arrays.fill(stride, 1);
        start[0] = first;
        counts[0] = count;
        return slab(start, stride, counts);
    }

    /** A hyperslab: evenly spaced values of each index. */
    public StoredArray slab(long[] start, long[] stride, long[] counts) {
        boolean fits = start.length == shape.length && stride.length == shape.length && counts.length == shape.length;
        for (int d = 0; fits && d < shape.length; d++) {
            fits = start[d] >= 0
                    && stride[d] > 0
                    && (double) start[d] + (counts[d] - 1.0) * (double) stride[d] < (double) shape[d];
        }
        if (!fits) {
            throw misfit("a slice of %s from index %s".formatted(text(counts), Arrays.toString(start)));
        }
        return new StoredArray(place, name, type, counts, new Hyperslab(storage, shape, start, stride, counts));
    }

    /** The table whose columns are the given arrays, which are equally long. */
    public static StoredArray ofColumns(List<StoredArray> columns) {
        StoredArray head = columns.get(0);
        int width = columns.size();
        List<Storage> stores = columns.stream()
                .map(column -> column.reshaped(head.size).storage)
                .toList();
        return new StoredArray(
                head.place, head.name, head.type, new long[] {head.size, width}, (first, last) -> new Pass() {
                    private final List<Pass> passes = stores.stream()
                            .map(store -> store.open(first / width, last / width))
                            .toList();

                    @Override
                    public void read(long index, double[] into, int at, int count) {
                        for (int i = 0; i < count; i++) {
                            passes.get((int) ((index + i) % width)).read((index + i) / width, into, at + i, 1);
                        }
                    }

                    @Override
                    public void close() {
                        passes.forEach(Pass::close);
                    }
                });
    }

    public static StoredArray zeros(Place place, long count) {
        return new StoredArray(
                place,
                "",
                NumberType.FLOAT64,
                new long[] {count},
                (first, last) -> (index, into, at, length) -> Arrays.fill(into, at, at + length, 0));
    }

    /** All the numbers in memory. */
    public double[] load() {
        place.requireRoom(size, "'%s' with %s".formatted(Text.brief(name), Text.count(size, "number")));
        return NumberStream.all(this::values, size);
    }

    /** The same, with each as it was typed before it was stored. */
    public double[] times() {
        return Arrays.stream(load()).map(type::tidy).toArray();
    }

    public NumberStream values() {
        return new Values();
    }

    private final class Values implements NumberStream {
        private final Pass pass = storage.open(0, Math.max(0, size - 1));
        private final double[] buffer = new double[(int) Math.min(size, PER_READ)];
        private int position;
        private int limit;
        private long done;

        @Override
        public double next() {
            if (position == limit) {
                position = 0;
                limit = (int) Math.max(1, Math.min(size - done, buffer.length));
                read(buffer, 0, limit);
            }
            return buffer[position++];
        }

        @Override
        public void fill(double[] into, int count) {
            int buffered = Math.min(count, limit - position);
            System.arraycopy(buffer, position, into, 0, buffered);
            position += buffered;
            read(into, buffered, count - buffered);
        }

        private void read(double[] into, int at, int count) {
            if (count > size - done) {
                throw place.damaged("'%s' has fewer numbers than declared".formatted(Text.brief(name)));
            }
            pass.read(done, into, at, count);
            done += count;
        }

        /** Kept, since all the times of a run often share one array of points. */
        @Override
        public long digest(long count) {
            if (count != size) {
                return NumberStream.super.digest(count);
            }
            Long known = digest;
            if (known == null) {
                known = NumberStream.super.digest(count);
                digest = known;
            }
            return known;
        }

        @Override
        public void close() {
            pass.close();
        }
    }
}
