package org.ldnet.cli.parquet;

import static org.ldnet.cli.parquet.ParquetFile.require;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.parquet.ParquetFile.Chunk;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.InputFile;

/** The pages of one column chunk, read and uncompressed one at a time. */
final class Pages implements PageReader {
    private final InputFile file;
    private final Chunk chunk;
    private final InputStream in;
    /** The header of the page whose bytes come next, if it has been read. */
    private @Nullable PageHeader ahead;

    Pages(InputFile file, FileChannel channel, Chunk chunk) {
        this.file = file;
        this.chunk = chunk;
        in = ParquetFile.bytes(channel, chunk.start(), chunk.length());
    }

    @Override
    public long getTotalValueCount() {
        return chunk.values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = header();
            if (!header.isSetDictionary_page_header()) {
                ahead = header;
                return null;
            }
            int count = header.getDictionary_page_header().getNum_values();
            require(count >= 0 && count <= header.getUncompressed_page_size());
            return new DictionaryPage(
                    uncompress(body(header), 0, header.getUncompressed_page_size()), count, Encoding.PLAIN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = header();
            while (values(header) == 0) {
                in.skipNBytes(header.getCompressed_page_size());
                header = header();
            }
            return header.isSetData_page_header() ? version1(header) : version2(header);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataPage version1(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        int size = header.getUncompressed_page_size();
        return new DataPageV1(
                uncompress(body(header), 0, size),
                page.getNum_values(),
                size,
                null,
                Encoding.valueOf(page.getRepetition_level_encoding().name()),
                Encoding.valueOf(page.getDefinition_level_encoding().name()),
                Encoding.valueOf(page.getEncoding().name()));
    }

    /** Here the levels come first, and are never compressed. */
    private DataPage version2(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] body = body(header);
        int repetitions = page.getRepetition_levels_byte_length();
        int definitions = page.getDefinition_levels_byte_length();
        require(repetitions >= 0 && definitions >= 0 && definitions <= body.length - repetitions);
        int levels = repetitions + definitions;
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, definitions),
                Encoding.valueOf(page.getEncoding().name()),
                page.isIs_compressed()
                        ? uncompress(body, levels, header.getUncompressed_page_size() - levels)
                        : BytesInput.from(body, levels, body.length - levels),
                null);
    }

    /** Reads only the headers, and fails unless the pages hold that many values. */
    void requireValues(long count) throws IOException {
        for (long found = 0; found < count; ) {
            PageHeader header = header();
            found += values(header);
            in.skipNBytes(header.getCompressed_page_size());
        }
    }

    private static int values(PageHeader header) {
        if (header.isSetData_page_header()) {
            return header.getData_page_header().getNum_values();
        }
        return header.isSetData_page_header_v2()
                ? header.getData_page_header_v2().getNum_values()
                : 0;
    }

    private PageHeader header() throws IOException {
        PageHeader header = ahead != null ? ahead : Util.readPageHeader(in);
        ahead = null;
        int stored = header.getCompressed_page_size();
        int size = header.getUncompressed_page_size();
        require(stored >= 0 && stored <= chunk.length() && size >= 0 && size <= chunk.uncompressedLength());
        require(values(header) >= 0 && values(header) <= chunk.values());
        return header;
    }

    private byte[] body(PageHeader header) throws IOException {
        ParquetFile.requireMemory(file, (long) header.getCompressed_page_size() + header.getUncompressed_page_size());
        byte[] body = new byte[header.getCompressed_page_size()];
        require(in.readNBytes(body, 0, body.length) == body.length);
        if (header.isSetCrc()) {
            CRC32 crc = new CRC32();
            crc.update(body);
            require((int) crc.getValue() == header.getCrc());
        }
        return body;
    }

    private BytesInput uncompress(byte[] body, int from, int size) throws IOException {
        if (size == 0) {
            return BytesInput.from(new byte[0]);
        }
        return switch (chunk.codec()) {
            case UNCOMPRESSED -> BytesInput.from(body, from, body.length - from);
            case SNAPPY -> uncompress(new SnappyDecompressor(), body, from, size);
            case ZSTD -> uncompress(new ZstdDecompressor(), body, from, size);
            case LZ4_RAW -> uncompress(new Lz4Decompressor(), body, from, size);
            case GZIP -> {
                try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(body, from, body.length - from))) {
                    byte[] bytes = gzip.readNBytes(size);
                    require(bytes.length == size && gzip.read() < 0);
                    yield BytesInput.from(bytes);
                }
            }
            case BROTLI, LZO, LZ4 ->
                throw new BadInputException(
                        "%s is a Parquet file compressed with %s, which is not read. Save it with snappy, zstd, gzip or LZ4_RAW."
                                .formatted(file.name(), chunk.codec()));
        };
    }

    private static BytesInput uncompress(Decompressor codec, byte[] body, int from, int size) throws IOException {
        byte[] bytes = new byte[size];
        require(codec.decompress(body, from, body.length - from, bytes, 0, size) == size);
        return BytesInput.from(bytes);
    }
}
