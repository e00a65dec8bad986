package org.ldnet.engine.io;

import java.io.IOException;
import java.nio.file.Path;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.text.CsvOutput;

/** Writes tables as files. A file is either complete or as it was before. */
@Api
public final class TableWriter {
    private TableWriter() {}

    /** Writes UTF-8 CSV and returns the number of rows. The name may end in {@code .tsv} for tabs, and in {@code .gz}. */
    public static long write(Table table, Path file) throws IOException {
        OutputFormat.TABLE.require(file);
        return CsvOutput.write(table, file, false, rows -> {});
    }
}
