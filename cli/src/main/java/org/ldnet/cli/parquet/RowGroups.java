package org.ldnet.cli.parquet;

import static org.ldnet.cli.parquet.ParquetFile.require;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.parquet.ParquetFile.Chunk;
import org.ldnet.cli.parquet.ParquetFile.Field;
import org.ldnet.cli.parquet.ParquetFile.Group;
import org.ldnet.engine.io.InputFile;

/** One pass over a file's rows. A column is read only once one of its cells is asked for. */
final class RowGroups implements AutoCloseable {
    private final ParquetFile file;
    private final FileChannel channel;
    private final Iterator<Group> groups;
    private final @Nullable ColumnReader[] readers;
    /** The row of the group at which each reader stands. */
    private final long[] positions;

    private Group group = new Group(0, List.of());
    private long rowInGroup;
    private long row = -1;

    RowGroups(ParquetFile file) {
        this.file = file;
        groups = file.groups().iterator();
        readers = new ColumnReader[file.fields().size()];
        positions = new long[readers.length];
        try {
            channel = FileChannel.open(file.input().path());
        } catch (IOException e) {
            throw InputFile.unreadable(file.input().name(), e);
        }
    }

    boolean next() throws IOException {
        rowInGroup++;
        while (rowInGroup >= group.rows()) {
            if (!groups.hasNext()) {
                return false;
            }
            group = groups.next();
            rowInGroup = 0;
            Arrays.fill(readers, null);
            // A pass that asks for no cell must not believe a false number of rows either.
            new Pages(file.input(), channel, group.chunks().get(0)).requireValues(group.rows());
        }
        row++;
        return true;
    }

    /** Counted from 0. */
    long row() {
        return row;
    }

    /** The reader of a field that is not nested, standing at this row; null if the cell is missing. */
    @Nullable
    ColumnReader cell(int field) throws IOException {
        ColumnReader reader = readers[field];
        if (reader == null) {
            reader = open(file.fields().get(field));
            readers[field] = reader;
            positions[field] = 0;
        }
        for (; positions[field] < rowInGroup; positions[field]++) {
            if (hasValue(reader)) {
                reader.skip();
            }
            reader.consume();
        }
        return hasValue(reader) ? reader : null;
    }

    private static boolean hasValue(ColumnReader reader) {
        return reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
    }

    private ColumnReader open(Field field) throws IOException {
        Chunk chunk = group.chunks().get(field.chunk());
        require(chunk.values() == group.rows());
        SchemaElement element = field.element();
        boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
        PrimitiveType type = new PrimitiveType(
                optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
                element.getType() == Type.BYTE_ARRAY
                        ? PrimitiveTypeName.BINARY
                        : PrimitiveTypeName.valueOf(element.getType().name()),
                element.getType_length(),
                element.getName());
        return new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {element.getName()}, type, 0, optional ? 1 : 0),
                new Pages(file.input(), channel, chunk),
                new PrimitiveConverter() {},
                null);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(channel);
    }
}
