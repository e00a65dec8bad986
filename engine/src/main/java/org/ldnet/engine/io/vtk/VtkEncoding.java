package org.ldnet.engine.io.vtk;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.tukaani.xz.SingleXZInputStream;
import org.w3c.dom.Element;

/** How the arrays of one of VTK's XML files are stored: as text, raw or Base64, and perhaps in compressed blocks. */
final class VtkEncoding {
    private static final int MOST_BLOCKS = 1 << 22;
    private static final int LZMA_KILOBYTES = 128 << 10;

    /** More than any of the compressors can shrink an array by. */
    private static final int BEST_RATIO = 10_000;

    private final VtkOutline outline;
    private final ByteOrder order;
    private final NumberType header;
    private final String compressor;
    private final @Nullable Place appended;
    private final boolean appendedRaw;
    private final long fileSize;

    VtkEncoding(VtkOutline outline) {
        this.outline = outline;
        Element root = outline.root();
        order = root.getAttribute("byte_order").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        header = root.getAttribute("header_type").equals("UInt64") ? NumberType.UINT64 : NumberType.UINT32;
        compressor = root.getAttribute("compressor");
        List<Element> data = VtkOutline.children(root, "AppendedData");
        appended = data.isEmpty() ? null : outline.data(data.get(0));
        appendedRaw = !data.isEmpty() && data.get(0).getAttribute("encoding").equals("raw");
        InputFile file = outline.start().file();
        try {
            fileSize = Files.size(file.path());
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    /** @param count how many numbers the array must have; negative if only its own header tells */
    Supplier<NumberStream> values(Element array, long count) {
        if (count == 0) {
            return () -> NumberStream.of(new double[0]);
        }
        String name = "array '" + Text.brief(array.getAttribute("Name")) + "'";
        String format = array.getAttribute("format");
        Place place = format.equals("appended") ? appended(array, name) : outline.data(array);
        if (place == null) {
            throw outline.start().damaged(name + " has no data");
        }
        NumberType type = NumberType.named(array.getAttribute("type"), place);
        boolean raw = format.equals("appended") && appendedRaw;
        boolean binary = format.equals("appended") || format.equals("binary");
        long least = binary ? count * type.size / (compressor.isEmpty() ? 1 : BEST_RATIO) : 2 * count - 1;
        requireBytes(place, least, name);
        return () -> {
            Bytes in = place.open();
            try {
                return binary ? binary(raw ? in : new Base64Text(in), type, count, name, place) : text(in, count, name);
            } catch (BadInputException e) {
                in.close();
                throw e;
            }
        };
    }

    /** Refuses a count that the file is too short for, before anyone takes memory for it. */
    private void requireBytes(Place place, long bytes, String name) {
        if (bytes > 0 && place.offset() + bytes > fileSize) {
            // The file as a whole may be compressed.
            try (InputStream in = place.file().bytes()) {
                in.skipNBytes(place.offset() + bytes);
            } catch (EOFException e) {
                throw place.damaged(name + " has fewer numbers than declared");
            } catch (IOException e) {
                throw InputFile.unreadable(place.file().name(), e);
            }
        }
    }

    /** The time among the field data of an element; NaN if it has none. */
    double time(Element parent) {
        for (Element array : VtkOutline.children(parent, "FieldData", "DataArray")) {
            if (VtkXml.TIME.matcher(array.getAttribute("Name")).matches()
                    && holdsNumbers(array)
                    && !array.getAttribute("NumberOfTuples").strip().equals("0")) {
                return NumberType.named(array.getAttribute("type"), outline.start())
                        .tidy(NumberStream.all(values(array, -1), 1)[0]);
            }
        }
        return Double.NaN;
    }

    static boolean holdsNumbers(Element array) {
        return !array.getAttribute("type").matches("String|Bit");
    }

    private @Nullable Place appended(Element array, String name) {
        return appended == null
                ? null
                : new Place(
                        appended.file(),
                        appended.offset() + appended.count(array.getAttribute("offset"), "the offset of " + name),
                        0);
    }

    private static NumberStream text(Bytes in, long count, String name) {
        NumberStream numbers = NumberStream.computed(index -> {
            double number = in.number();
            if (index == count - 1 && in.hasMore() && in.peek() != '<') {
                throw in.place().damaged(name + " has more numbers than declared");
            }
            return number;
        });
        return NumberStream.closing(numbers, in::close);
    }

    private NumberStream binary(InputStream in, NumberType type, long count, String name, Place place) {
        double bytes;
        double stored;
        InputStream data = in;
        if (compressor.isEmpty()) {
            bytes = header.read(in, order, 1, place).next();
            stored = bytes;
        } else {
            // The number of blocks, the size of each and that of the last, and then their compressed sizes.
            double[] sizes = NumberStream.all(() -> header.read(in, order, 3, place), 3);
            if (sizes[0] > MOST_BLOCKS) {
                throw place.damaged(name + " declares " + Text.number(sizes[0]) + " blocks");
            }
            long blocks = (long) sizes[0];
            bytes = sizes[2] == 0 ? sizes[0] * sizes[1] : (sizes[0] - 1) * sizes[1] + sizes[2];
            double[] packed = NumberStream.all(() -> header.read(in, order, blocks, place), blocks);
            stored = StatUtils.sum(packed);
            data = new Blocks(in, packed, sizes[1]);
        }
        if (bytes < 0 || (count >= 0 && bytes != (double) count * type.size)) {
            throw place.damaged(
                    "%s has %s bytes for %s".formatted(name, Text.number(bytes), Text.count(count, "number")));
        }
        return new Stored(type.read(data, order, (long) bytes / type.size, place), data, in, (long) stored, place);
    }

    /**
     * An array whose digest is that of its bytes as the file has them, which saves unpacking them.
     *
     * @param packed from which {@code unpacked} reads its {@code bytes}
     */
    private record Stored(NumberStream numbers, InputStream unpacked, InputStream packed, long bytes, Place place)
            implements NumberStream {
        @Override
        public double next() {
            return numbers.next();
        }

        @Override
        public void fill(double[] into, int count) {
            numbers.fill(into, count);
        }

        @Override
        public long digest(long count) {
            CRC32C sum = new CRC32C();
            try {
                IOUtils.copyLarge(packed, new CheckedOutputStream(OutputStream.nullOutputStream(), sum), 0, bytes);
            } catch (IOException e) {
                throw NumberType.undecodable(place, e);
            }
            return (bytes << Integer.SIZE) + sum.getValue();
        }

        @Override
        public void close() {
            IOUtils.closeQuietly(unpacked);
        }
    }

    private InputStream unpack(InputStream block) throws IOException {
        return switch (compressor) {
            case "vtkZLibDataCompressor" -> new BufferedInflater(block);
            case "vtkLZ4DataCompressor" -> new BlockLZ4CompressorInputStream(block);
            case "vtkLZMADataCompressor" -> new SingleXZInputStream(block, LZMA_KILOBYTES);
            default ->
                throw outline.start()
                        .refuse(
                                "the compressor '" + Text.brief(compressor) + "' is unknown",
                                "Save the file with ZLib.");
        };
    }

    /** The library's own buffer holds 512 bytes, and a call into zlib for each of those is slow. */
    private static final class BufferedInflater extends InflaterInputStream {
        BufferedInflater(InputStream in) {
            super(in);
            buf = new byte[1 << 14];
        }
    }

    /** A stream that is read in runs of bytes. */
    private abstract static class Runs extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public abstract int read(byte[] into, int from, int length) throws IOException;
    }

    /** Compressed blocks, unpacked one after the other. */
    private final class Blocks extends Runs {
        private final InputStream in;
        private final double[] packedSizes;
        private final double blockSize;
        private InputStream packed = InputStream.nullInputStream();
        private InputStream block = InputStream.nullInputStream();
        private int next;
        private long unpacked;

        Blocks(InputStream in, double[] packedSizes, double blockSize) {
            this.in = in;
            this.packedSizes = packedSizes;
            this.blockSize = blockSize;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = block.read(into, from, length);
            while (count < 0 && next < packedSizes.length) {
                if ((double) unpacked != next * blockSize) {
                    throw new IOException("a block has the wrong size");
                }
                IOUtils.consume(packed);
                block.close();
                packed = BoundedInputStream.builder()
                        .setInputStream(in)
                        .setMaxCount(Math.max(0, (long) packedSizes[next++]))
                        .setPropagateClose(false)
                        .get();
                block = unpack(packed);
                count = block.read(into, from, length);
            }
            unpacked += Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            try (in) {
                block.close();
            }
        }
    }

    /** Base64 that goes on after padding, since an array's header is encoded apart from its data. */
    private static final class Base64Text extends Runs {
        private final Bytes in;
        private final byte[] letters = new byte[1 << 12];
        private ByteBuffer decoded = ByteBuffer.allocate(0);

        Base64Text(Bytes in) {
            this.in = in;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (!decoded.hasRemaining()) {
                int count = 0;
                while (count < letters.length
                        && !(count > 0 && count % 4 == 0 && letters[count - 1] == '=')
                        && in.hasMore()
                        && in.peek() != '<') {
                    letters[count++] = (byte) in.read();
                }
                try {
                    decoded = Base64.getDecoder().decode(ByteBuffer.wrap(letters, 0, count));
                } catch (IllegalArgumentException e) {
                    throw new IOException("it is not Base64", e);
                }
            }
            int count = Math.min(length, decoded.remaining());
            decoded.get(into, from, count);
            return count == 0 && length > 0 ? -1 : count;
        }

        @Override
        public void close() {
            in.close();
        }
    }
}
