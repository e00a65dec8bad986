package org.ldnet.engine.io.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** Asks jHDF where a dataset's numbers lie, so that they can be read in slices after it has closed the file. */
final class Datasets {
    private static final int B_TREE_INDEX = 5;

    private Datasets() {}

    /** Empty for text, records and other things that are not plain numbers. */
    static Optional<NumberType> type(DatasetBase dataset) {
        DataType type = stored(dataset);
        String kind = type instanceof FixedPoint whole
                ? (whole.isSigned() ? "INT" : "UINT")
                : (type instanceof FloatingPoint ? "FLOAT" : "");
        return Arrays.stream(NumberType.values())
                .filter(known -> known.size == type.getSize() && known.name().equals(kind + Byte.SIZE * known.size))
                .findFirst();
    }

    private static DataType stored(DatasetBase dataset) {
        return dataset.getDataType() instanceof EnumDataType codes ? codes.getBaseType() : dataset.getDataType();
    }

    static StoredArray array(DatasetBase dataset, InputFile file, HdfBackingStorage storage) {
        String name = dataset.getPath();
        Place start = new Place(file, storage.getUserBlockSize(), 0);
        NumberType type = type(dataset)
                .orElseThrow(() -> start.refuse(
                        "'%s' holds neither whole numbers nor real ones of single or double precision"
                                .formatted(Text.brief(name)),
                        "Store it as those, or export the file without it."));
        ByteOrder order = ((OrderedDataType) stored(dataset)).getByteOrder();
        long[] shape = dataset.getDimensionsAsLong();
        if (dataset instanceof ChunkedDatasetBase chunked) {
            ChunkFilters filters = new ChunkFilters(
                    dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                            .flatMap(pipeline -> pipeline.getFilters().stream())
                            .toList(),
                    name,
                    start);
            long[] part =
                    Arrays.stream(chunked.getChunkDimensions()).asLongStream().toArray();
            return new StoredArray(
                    start,
                    name,
                    type,
                    shape,
                    new ChunkedStorage(
                            start, name, type, order, shape, part, chunks(chunked, storage, start), filters));
        }
        if (dataset instanceof ContiguousDataset flat) {
            if (flat.isEmpty() && flat.getSize() > 0) {
                throw start.refuse(
                        "'%s' declares %s, but none were written"
                                .formatted(Text.brief(name), Text.count(flat.getSize(), "number")),
                        "Let the solver finish, or export the file again.");
            }
            Place data = new Place(file, start.offset() + Math.max(0, flat.getDataAddress()), 0);
            return RawStorage.array(data, name, type, order, shape);
        }
        ByteBuffer compact = dataset.getDataBuffer().slice();
        if (StoredArray.size(shape, start) * type.size > compact.remaining()) {
            throw start.damaged("'%s' has fewer numbers than declared".formatted(Text.brief(name)));
        }
        return new StoredArray(
                start,
                name,
                type,
                shape,
                (first, last) -> (index, into, at, count) -> RawStorage.decode(
                        type, compact.duplicate().order(order), (int) index * type.size, into, at, count));
    }

    /** jHDF shows the list of chunks only to subclasses. */
    private static Collection<Chunk> chunks(ChunkedDatasetBase dataset, HdfBackingStorage storage, Place place) {
        ObjectHeader header = dataset.getHeader();
        if (dataset instanceof ChunkedDatasetV3) {
            return new ChunkedDatasetV3(storage, dataset.getAddress(), dataset.getName(), dataset.getParent(), header) {
                Collection<Chunk> all() {
                    return getChunkLookup().values();
                }
            }.all();
        }
        if (header.getMessageOfType(ChunkedDataLayoutMessageV4.class).getIndexingType() != B_TREE_INDEX) {
            requireGrowthInRows(dataset, place);
        }
        return new ChunkedDatasetV4(storage, dataset.getAddress(), dataset.getName(), dataset.getParent(), header) {
            Collection<Chunk> all() {
                return getChunkLookup().values();
            }
        }.all();
    }

    /** HDF5 numbers such chunks by the shape that the dataset may grow to, but jHDF by the shape that it has. */
    private static void requireGrowthInRows(ChunkedDatasetBase dataset, Place place) {
        long[] shape = dataset.getDimensionsAsLong();
        long[] most = dataset.getMaxSize();
        int[] part = dataset.getChunkDimensions();
        boolean several = false;
        for (int d = 0; d < shape.length; d++) {
            if (several && (most[d] < 0 || (most[d] - 1) / part[d] != (shape[d] - 1) / part[d])) {
                throw place.refuse(
                        "'%s' can grow along a later index than its first, which is not read in HDF5's newest layout"
                                .formatted(Text.brief(dataset.getPath())),
                        "Save it with HDF5's default settings (libver).");
            }
            several = several || shape[d] > part[d];
        }
    }
}
