package org.ldnet.engine.io.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** Binary numbers that lie end to end from a place in a file. */
public final class RawStorage implements StoredArray.Storage {
    private static final int PER_READ = 4096;

    private final Place start;
    private final NumberType type;
    private final ByteOrder order;

    private RawStorage(Place start, NumberType type, ByteOrder order) {
        this.start = start;
        this.type = type;
        this.order = order;
    }

    /** Refuses a shape that the file is too short for. */
    public static StoredArray array(Place start, String name, NumberType type, ByteOrder order, long[] shape) {
        long size = StoredArray.size(shape, start);
        if (size > 0) {
            requireBytes(start, size * type.size, name);
        }
        return new StoredArray(start, name, type, shape, new RawStorage(start, type, order));
    }

    static void requireBytes(Place start, long bytes, String name) {
        try {
            if (start.offset() < 0
                    || bytes < 0
                    || bytes > Files.size(start.file().path()) - start.offset()) {
                throw start.damaged(
                        "the file ends before the %s of '%s'".formatted(Text.count(bytes, "byte"), Text.brief(name)));
            }
        } catch (IOException e) {
            throw InputFile.unreadable(start.file().name(), e);
        }
    }

    /** Decodes numbers from a byte's position on. */
    static void decode(NumberType type, ByteBuffer bytes, int from, double[] into, int at, int count) {
        if (type == NumberType.FLOAT32) {
            for (int i = 0; i < count; i++) {
                into[at + i] = bytes.getFloat(from + i * Float.BYTES);
            }
        } else {
            bytes.position(from);
            for (int i = 0; i < count; i++) {
                into[at + i] = type.get(bytes);
            }
        }
    }

    @Override
    public StoredArray.Pass open(long first, long last) {
        return new StoredArray.Pass() {
            private final ByteBuffer window = ByteBuffer.allocate(
                            type.size * (int) Math.min(last - first + 1, PER_READ))
                    .order(order);
            private @Nullable Bytes in;
            private long from;
            private long to;

            @Override
            public void read(long index, double[] into, int at, int count) {
                for (int done = 0, length; done < count; done += length) {
                    long next = index + done;
                    if (next >= to) {
                        load(next);
                    }
                    length = (int) Math.min(count - done, to - next);
                    decode(type, window, (int) (next - from) * type.size, into, at + done, length);
                }
            }

            private void load(long index) {
                if (in == null) {
                    in = start.open();
                }
                in.pass((index - to) * type.size);
                from = index;
                to = Math.min(last + 1, from + PER_READ);
                int length = (int) (to - from) * type.size;
                try {
                    if (in.readNBytes(window.array(), 0, length) < length) {
                        throw in.endsEarly();
                    }
                } catch (IOException e) {
                    throw InputFile.unreadable(start.file().name(), e);
                }
            }

            @Override
            public void close() {
                if (in != null) {
                    in.close();
                }
            }
        };
    }
}
