package org.ldnet.engine.io.xdmf;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.hdf5.Hdf5Files;
import org.ldnet.engine.io.hdf5.RawStorage;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** Finds the numbers that XDMF's data items stand for. */
final class DataItems implements AutoCloseable {
    /** A file, which may start with a drive, a dataset, and perhaps a slice as start:stride:count:shape. */
    private static final Pattern DATASET = Pattern.compile(
            "(?:(?:FILE|SERIAL|PARALLEL):)?((?:\\w:[/\\\\](?=.*:))?[^:]+?(?:://[^:]+)?)\\s*:\\s*([^|]+?)\\s*(?:\\|([^|]*))?");

    /** Scalars as the components of a vector or tensor. */
    private static final Pattern JOIN = Pattern.compile("(?i)join\\((\\$\\d(?:,\\$\\d){0,8})\\)");

    private static final int DEEPEST = 3;
    private static final int LONGEST_NAME = 2048;

    private final XdmfDocument document;
    private final Hdf5Files files = new Hdf5Files();
    private final Map<Tag, StoredArray> known = new HashMap<>();

    DataItems(XdmfDocument document) {
        this.document = document;
    }

    /** The arrays of an element's items, which must be at least so many. */
    List<StoredArray> of(Tag parent, int least) {
        return items(parent, least).stream().map(item -> array(item, 0)).toList();
    }

    private List<Tag> items(Tag parent, int least) {
        List<Tag> items = document.children(parent, "DataItem");
        if (items.size() < least) {
            throw parent.place.damaged("<%s> has %s, but needs %s"
                    .formatted(Text.brief(parent.name), Text.count(items.size(), "data item"), least));
        }
        return items;
    }

    /** What an item is called if it is of a kind that is not read. */
    static Optional<String> unread(Tag item) {
        return switch (item.keyword("ItemType", "Type")) {
            case "function" ->
                join(item).matches()
                        ? Optional.empty()
                        : Optional.of("the XDMF function '" + Text.brief(item.get("Function")) + "'");
            case "coordinates", "collection", "tree" ->
                Optional.of("an XDMF item of the type " + item.get("ItemType", "Type"));
            default -> Optional.empty();
        };
    }

    private static Matcher join(Tag item) {
        return JOIN.matcher(item.get("Function").replaceAll("\\s", ""));
    }

    /** The HDF5 file that an element names, if it is such an item. */
    static Optional<String> hdfFile(Tag tag) {
        return tag.is("DataItem") && isHdf(tag) ? dataset(tag).map(named -> named.group(1)) : Optional.empty();
    }

    private static boolean isHdf(Tag item) {
        return item.keyword("Format").matches("hdf5?|h5");
    }

    private static Optional<Matcher> dataset(Tag item) {
        String text = item.text.toString().strip();
        return Optional.of(DATASET.matcher(text)).filter(named -> text.length() <= LONGEST_NAME && named.matches());
    }

    private StoredArray array(Tag item, int depth) {
        StoredArray array = known.get(item);
        if (array == null) {
            array = find(item, depth);
            long[] declared = item.counts("Dimensions");
            // Writers often declare less than a dataset has. What uses the array checks its true shape.
            if (declared.length > 0 && StoredArray.size(declared, item.place) >= array.size()) {
                array = array.reshaped(declared);
            }
            known.put(item, array);
        }
        return array;
    }

    private StoredArray find(Tag item, int depth) {
        if (depth > DEEPEST) {
            throw XdmfDocument.endless(item);
        }
        Optional<String> unread = unread(item);
        if (unread.isPresent()) {
            throw item.place.refuse(unread.get() + " is not read", "Save the file from ParaView as .vtkhdf or .vtu.");
        }
        return switch (item.keyword("ItemType", "Type")) {
            case "hyperslab" -> slab(item, depth + 1);
            case "function" -> joined(item);
            default -> stored(item);
        };
    }

    private StoredArray slab(Tag item, int depth) {
        List<Tag> items = items(item, 2);
        long[] selection = Arrays.stream(array(items.get(0), depth).load())
                .mapToLong(index -> (long) index)
                .toArray();
        int rank = selection.length / 3;
        StoredArray whole = find(items.get(1), depth);
        return (whole.shape().length == rank ? whole : array(items.get(1), depth))
                .slab(
                        Arrays.copyOf(selection, rank),
                        Arrays.copyOfRange(selection, rank, 2 * rank),
                        Arrays.copyOfRange(selection, 2 * rank, selection.length));
    }

    private StoredArray joined(Tag item) {
        List<StoredArray> columns = new ArrayList<>();
        for (String argument : Tag.words(item.get("Function").replaceAll("\\D", " "))) {
            int index = Integer.parseInt(argument);
            Tag column = items(item, index + 1).get(index);
            if (column.keyword("ItemType", "Type").equals("function")) {
                throw column.place.refuse("an XDMF function inside another is not read", "Store its result.");
            }
            columns.add(array(column, DEEPEST - 1));
        }
        return StoredArray.ofColumns(columns);
    }

    private StoredArray stored(Tag item) {
        if (isHdf(item)) {
            return hdf(item);
        }
        return switch (item.keyword("Format")) {
            case "", "xml" -> InlineNumbers.array(item, "DataItem", item.counts("Dimensions"));
            case "binary" -> binary(item);
            default ->
                throw item.place.refuse(
                        "XDMF data in the format '%s' is not read".formatted(Text.brief(item.get("Format"))),
                        "Store it as HDF, XML or Binary.");
        };
    }

    private StoredArray hdf(Tag item) {
        Matcher named = dataset(item)
                .orElseThrow(() -> item.place.damaged("'%s' does not name a file and a dataset"
                        .formatted(Text.brief(item.text.toString().strip()))));
        files.trim();
        StoredArray whole = files.root(document.file(item, named.group(1)))
                .get(named.group(2))
                .array();
        if (named.group(3) == null) {
            return whole;
        }
        List<long[]> slice = Arrays.stream(named.group(3).split(":", -1))
                .map(list -> item.countsIn(list, "a slice"))
                .toList();
        if (slice.size() < 3) {
            throw item.place.damaged("a slice lacks its start, stride or count");
        }
        return whole.slab(slice.get(0), slice.get(1), slice.get(2));
    }

    private StoredArray binary(Tag item) {
        if (!item.keyword("Compression").matches("|raw")) {
            throw item.place.refuse(
                    "binary data with the compression '%s' is not read".formatted(Text.brief(item.get("Compression"))),
                    "Store it raw, or as HDF.");
        }
        String name = item.text.toString().strip();
        String last = FilenameUtils.getName(name);
        // meshio numbers these files after the XDMF file, and puts the folder that it was given before them.
        String stem = FilenameUtils.getBaseName(item.place.file().name());
        boolean numbered = last.matches(Pattern.quote(stem) + "\\d+\\.bin");
        Path file = document.file(item, numbered ? last : name);
        long seek = item.get("Seek").isEmpty() ? 0 : item.place.count(item.get("Seek"), "Seek");
        return RawStorage.array(
                new Place(InputFile.open(file), seek, 0),
                last,
                type(item),
                item.keyword("Endian").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                item.counts("Dimensions"));
    }

    private static NumberType type(Tag item) {
        String kind = item.keyword("NumberType", "DataType", "Type");
        long bytes =
                item.get("Precision").isEmpty() ? Float.BYTES : item.place.count(item.get("Precision"), "Precision");
        String name =
                switch (kind) {
                    case "", "uniform" -> "float" + Byte.SIZE * bytes;
                    case "char", "uchar" -> kind.replace("char", "int8");
                    case "short", "ushort" -> kind.replace("short", "int16");
                    default -> kind + Byte.SIZE * bytes;
                };
        return NumberType.named(name, item.place);
    }

    @Override
    public void close() {
        files.close();
    }
}
