package org.ldnet.engine.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.io.CsvOutput;

/** Writes tables as files. A file is either complete or as it was before. */
public final class TableWriter {
    private TableWriter() {}

    /** Writes UTF-8 CSV, compressed if the name ends in {@code .gz}, and returns the number of rows. */
    public static long write(Table table, Path file) throws IOException {
        return CsvOutput.write(table, file, false, rows -> {});
    }
}
