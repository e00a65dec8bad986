package org.ldnet.engine.io.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** An HDF5 dataset in chunks. A pass holds only those chunks that it will come back to. */
final class ChunkedStorage implements StoredArray.Storage {
    private final Place place;
    private final String name;
    private final NumberType type;
    private final ByteOrder order;
    private final ChunkFilters filters;
    private final long size;
    private final long chunkSize;

    /** Of the dataset and of a chunk. The last indices count as one as far as a chunk spans them whole. */
    private final long[] shape;

    private final long[] chunkShape;

    /** By the index of their first number. */
    private final Map<Long, Chunk> chunks = new HashMap<>();

    /** What the last pass over a slice held, since the next time often lies in the same chunks. */
    private volatile SoftReference<Map<Long, byte[]>> recent = new SoftReference<>(Map.of());

    ChunkedStorage(
            Place place,
            String name,
            NumberType type,
            ByteOrder order,
            long[] whole,
            long[] part,
            Collection<Chunk> stored,
            ChunkFilters filters) {
        this.place = place;
        this.name = name;
        this.type = type;
        this.order = order;
        this.filters = filters;
        size = StoredArray.size(whole, place);
        chunkSize = StoredArray.size(part, place);
        if (chunkSize == 0 || whole.length == 0 || part.length != whole.length) {
            throw place.damaged("the chunks of '%s' do not fit it".formatted(Text.brief(name)));
        }
        place.requireRoom(chunkSize * type.size / Double.BYTES, "a chunk of '%s'".formatted(Text.brief(name)));
        for (Chunk chunk : stored) {
            long[] offset = chunk.getChunkOffset();
            long first = 0;
            for (int d = 0; d < whole.length && first >= 0; d++) {
                first = offset[d] < whole[d] ? first * whole[d] + offset[d] : -1;
            }
            if (first >= 0 && chunk.getAddress() >= 0) {
                chunks.put(first, chunk);
            }
        }
        if (size > 0 && chunks.isEmpty()) {
            throw unwritten();
        }
        int last = whole.length - 1;
        long inner = 1;
        while (last > 0 && whole[last] == part[last]) {
            inner *= whole[last--];
        }
        shape = Arrays.copyOf(whole, last + 1);
        chunkShape = Arrays.copyOf(part, last + 1);
        shape[last] *= inner;
        chunkShape[last] *= inner;
    }

    private BadInputException unwritten() {
        return place.refuse(
                "'%s' declares %s, but not all of them were written"
                        .formatted(Text.brief(name), Text.count(size, "number")),
                "Let the solver finish, or export the file again.");
    }

    private byte[] unpack(long first) {
        Chunk chunk = chunks.get(first);
        if (chunk == null) {
            throw unwritten();
        }
        Place start = new Place(place.file(), place.offset() + chunk.getAddress(), 0);
        RawStorage.requireBytes(start, chunk.getSize(), name);
        start.requireRoom(chunk.getSize() / Double.BYTES, "a chunk");
        byte[] stored = new byte[chunk.getSize()];
        try (Bytes in = start.open()) {
            if (in.readNBytes(stored, 0, stored.length) < stored.length) {
                throw in.endsEarly();
            }
        } catch (IOException e) {
            throw InputFile.unreadable(place.file().name(), e);
        }
        return filters.unpack(stored, chunk.getFilterMask(), (int) chunkSize * type.size, start);
    }

    @Override
    public StoredArray.Pass open(long first, long last) {
        return new Band(first, last);
    }

    /** Holds the chunks that lie side by side across the slowest index that changes in the pass. */
    private final class Band implements StoredArray.Pass {
        private final Map<Long, byte[]> held = new HashMap<>();
        private final boolean slice;

        /** How many numbers lie between two values of that index. */
        private long stride = 1;

        private long band = -1;
        private long current = -1;
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        Band(long first, long last) {
            slice = last - first + 1 < size;
            long inner = 1;
            for (int d = shape.length - 1; d >= 0 && first / inner != last / inner; d--) {
                stride = inner;
                inner *= shape[d];
            }
        }

        @Override
        public void read(long index, double[] into, int at, int count) {
            int fastest = shape.length - 1;
            for (int done = 0, length; done < count; done += length) {
                long rest = index + done;
                long first = 0;
                long within = 0;
                long inner = 1;
                long innerOfChunk = 1;
                for (int d = fastest; d >= 0; d--) {
                    long along = rest % shape[d];
                    rest /= shape[d];
                    first += (along - along % chunkShape[d]) * inner;
                    within += along % chunkShape[d] * innerOfChunk;
                    inner *= shape[d];
                    innerOfChunk *= chunkShape[d];
                }
                long along = (index + done) % shape[fastest];
                long left = Math.min(shape[fastest] - along, chunkShape[fastest] - along % chunkShape[fastest]);
                length = (int) Math.min(count - done, left);
                moveTo(first);
                RawStorage.decode(type, bytes, (int) within * type.size, into, at + done, length);
            }
        }

        private void moveTo(long first) {
            if (first == current) {
                return;
            }
            if (first / stride != band) {
                band = first / stride;
                held.clear();
            }
            byte[] chunk = held.get(first);
            if (chunk == null) {
                place.requireRoom((held.size() + 1) * chunkSize * type.size / Double.BYTES, "a row of chunks");
                chunk = Objects.requireNonNullElse(recent.get(), Map.<Long, byte[]>of())
                        .get(first);
                chunk = chunk == null ? unpack(first) : chunk;
                held.put(first, chunk);
            }
            current = first;
            bytes = ByteBuffer.wrap(chunk).order(order);
        }

        @Override
        public void close() {
            if (slice && !held.isEmpty()) {
                recent = new SoftReference<>(held);
            }
        }
    }
}
