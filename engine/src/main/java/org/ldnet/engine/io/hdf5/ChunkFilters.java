package org.ldnet.engine.io.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Place;

/**
 * Undoes the compression of a dataset's chunks. jHDF's own pipeline would inflate without a limit, and would apply the
 * filters that a chunk has skipped.
 */
final class ChunkFilters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int CHECKSUM = 3;
    private static final int LZF = 32000;

    private final List<FilterInfo> filters;

    ChunkFilters(List<FilterInfo> filters, String name, Place place) {
        this.filters = filters;
        for (FilterInfo filter : filters) {
            if (!Set.of(DEFLATE, SHUFFLE, CHECKSUM, LZF).contains(filter.getId())) {
                throw place.refuse(
                        "'%s' is compressed with the HDF5 filter %s (%s), which is not read"
                                .formatted(
                                        Text.brief(name), filter.getId(), Text.brief(String.valueOf(filter.getName()))),
                        "Save it with gzip, as h5repack -f GZIP=4 does.");
            }
        }
    }

    /** @param size how many bytes the chunk has when it is unpacked */
    byte[] unpack(byte[] stored, BitSet skipped, int size, Place place) {
        byte[] bytes = stored;
        try {
            for (int i = filters.size() - 1; i >= 0; i--) {
                if (!skipped.get(i)) {
                    bytes = undo(filters.get(i), bytes, size + checksumsBefore(i, skipped));
                }
            }
        } catch (DataFormatException | RuntimeException e) {
            throw place.damaged("the data from here on cannot be decoded (" + e.getMessage() + ")");
        }
        if (bytes.length != size) {
            throw place.damaged(
                    "a chunk has %s where %s are declared".formatted(Text.count(bytes.length, "byte"), size));
        }
        return bytes;
    }

    private int checksumsBefore(int filter, BitSet skipped) {
        int bytes = 0;
        for (int i = 0; i < filter; i++) {
            bytes += filters.get(i).getId() == CHECKSUM && !skipped.get(i) ? Integer.BYTES : 0;
        }
        return bytes;
    }

    private static byte[] undo(FilterInfo filter, byte[] bytes, int size) throws DataFormatException {
        return switch (filter.getId()) {
            case DEFLATE -> inflate(bytes, size);
            case SHUFFLE ->
                new ByteShuffleFilter().decode(bytes, new int[] {Math.min(filter.getData()[0], Long.BYTES)});
            case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, size});
            default -> Arrays.copyOf(bytes, bytes.length - Integer.BYTES);
        };
    }

    private static byte[] inflate(byte[] packed, int size) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[size];
            if (inflater.inflate(bytes) < size || inflater.inflate(new byte[1]) > 0 || !inflater.finished()) {
                throw new DataFormatException("a chunk does not have its declared size");
            }
            return bytes;
        } finally {
            inflater.end();
        }
    }
}
