package org.ldnet.cli.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;

/** What a Parquet file's footer says, checked against the size of the file. */
record ParquetFile(InputFile input, List<Field> fields, List<Group> groups, Map<String, String> metadata) {
    private static final int MAGIC = 4;
    private static final int TAIL = Integer.BYTES + MAGIC;
    /** A footer takes about ten times its size once it is parsed. */
    private static final int HEAP_PER_FOOTER_BYTE = 16;

    /** A column at the top of the schema, and the index of its first chunk in each row group. */
    record Field(SchemaElement element, int chunk) {
        boolean isNested() {
            return !element.isSetType() || element.getRepetition_type() == FieldRepetitionType.REPEATED;
        }
    }

    record Group(long rows, List<Chunk> chunks) {}

    /** Where one column of one row group is stored. */
    record Chunk(long start, long length, long uncompressedLength, long values, CompressionCodec codec) {}

    static ParquetFile open(InputFile input) {
        if (input.isGzip()) {
            throw new BadInputException(input.name() + " is a Parquet file inside a gzip file. Unpack it first.");
        }
        try (FileChannel channel = FileChannel.open(input.path())) {
            long end = channel.size() - TAIL;
            require(end > MAGIC);
            byte[] tail = bytes(channel, end, TAIL).readAllBytes();
            String magic = new String(tail, Integer.BYTES, MAGIC, ISO_8859_1);
            if (magic.equals("PARE")) {
                throw encrypted(input);
            }
            int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
            require(magic.equals("PAR1") && length > 0 && length <= end - MAGIC);
            requireMemory(input, (long) length * HEAP_PER_FOOTER_BYTE);
            return of(input, Util.readFileMetaData(bytes(channel, end - length, length), length), end - length);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw failure(input, e);
        }
    }

    private static ParquetFile of(InputFile input, FileMetaData footer, long dataEnd) throws IOException {
        if (footer.isSetEncryption_algorithm()) {
            throw encrypted(input);
        }
        List<Group> groups = new ArrayList<>();
        for (RowGroup group : footer.getRow_groups()) {
            require(group.getNum_rows() >= 0);
            List<Chunk> chunks = new ArrayList<>();
            for (ColumnChunk chunk : group.getColumns()) {
                chunks.add(chunk(input, chunk, dataEnd));
            }
            groups.add(new Group(group.getNum_rows(), chunks));
        }
        Map<String, String> metadata = new HashMap<>();
        if (footer.isSetKey_value_metadata()) {
            footer.getKey_value_metadata().forEach(entry -> metadata.put(entry.getKey(), entry.getValue()));
        }
        ParquetFile file = new ParquetFile(input, fields(input, footer.getSchema()), groups, metadata);
        require(file.rows() == footer.getNum_rows());
        return file;
    }

    /** The schema is a tree, listed depth first. Each leaf has a chunk. */
    private static List<Field> fields(InputFile input, List<SchemaElement> schema) {
        Iterator<SchemaElement> elements = schema.iterator();
        int count = elements.next().getNum_children();
        if (count <= 0 || count > Limits.COLUMNS) {
            throw new BadInputException("%s has %s. Give a table with at least 1 and at most %s."
                    .formatted(input.name(), Text.count(count, "column"), Text.count(Limits.COLUMNS, "column")));
        }
        List<Field> fields = new ArrayList<>();
        int leaves = 0;
        long below = 0;
        while (fields.size() < count) {
            SchemaElement element = elements.next();
            if (below == 0) {
                fields.add(new Field(element, leaves));
            } else {
                below--;
            }
            below += element.getNum_children();
            leaves += element.isSetType() ? 1 : 0;
        }
        return fields;
    }

    private static Chunk chunk(InputFile input, ColumnChunk chunk, long dataEnd) throws IOException {
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
            throw new BadInputException(input.name()
                    + " only lists data in other Parquet files, which are not opened. Give those, or their folder.");
        }
        ColumnMetaData column = chunk.getMeta_data();
        long data = column.getData_page_offset();
        long dictionary = column.getDictionary_page_offset();
        long start = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
        long length = column.getTotal_compressed_size();
        require(start >= 0 && length >= 0 && length <= dataEnd - start);
        return new Chunk(start, length, column.getTotal_uncompressed_size(), column.getNum_values(), column.getCodec());
    }

    long rows() {
        return groups.stream().mapToLong(Group::rows).reduce(0, Math::addExact);
    }

    static InputStream bytes(FileChannel channel, long start, long length) {
        return new BufferedInputStream(new BoundedSeekableByteChannelInputStream(start, length, channel));
    }

    static void require(boolean consistent) throws IOException {
        if (!consistent) {
            throw new IOException("The file contradicts itself.");
        }
    }

    /** Refuses a single part of the file that would take more than half of the heap. */
    static void requireMemory(InputFile input, long bytes) {
        if (bytes > Runtime.getRuntime().maxMemory() / 2) {
            throw tooLarge(input);
        }
    }

    /**
     * The library reports damage by many kinds of exception. It also sizes some arrays by counts within a page, so a
     * false count ends as one allocation that fails.
     */
    static BadInputException failure(InputFile input, Throwable cause) {
        if (cause instanceof BadInputException known) {
            return known;
        }
        if (cause instanceof FileSystemException denied) {
            return InputFile.unreadable(input.name(), denied);
        }
        return cause instanceof OutOfMemoryError
                ? tooLarge(input)
                : new BadInputException(
                        input.name() + " is a damaged or incomplete Parquet file. Copy or write it again.", cause);
    }

    private static BadInputException tooLarge(InputFile input) {
        return new BadInputException(input.name()
                + " is a Parquet file that claims more memory than Java has. If it is intact, give Java more"
                + " (-Xmx in JAVA_OPTS).");
    }

    private static BadInputException encrypted(InputFile input) {
        return new BadInputException(input.name() + " is an encrypted Parquet file. Save it without encryption.");
    }
}
