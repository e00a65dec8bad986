package org.ldnet.cli.csv;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.io.CsvOutput;

/** Writes tables as UTF-8 CSV. */
public final class CsvWriter {
    private CsvWriter() {}

    /** Writes with commas and decimal points; compressed if the name ends in {@code .gz}. */
    public static void write(Table table, Path file) throws IOException {
        write(table, file, false, rows -> {});
    }

    /**
     * As {@link #write(Table, Path)}; returns the number of rows.
     *
     * @param decimalComma writes semicolons, decimal commas and a byte order mark, for spreadsheets that want them
     * @param progress is told the rows written, now and then
     */
    public static long write(Table table, Path file, boolean decimalComma, LongConsumer progress) throws IOException {
        return CsvOutput.write(table, file, decimalComma, progress);
    }

    /** Writes to a stream, and leaves it open. */
    public static long write(Table table, Writer out, boolean decimalComma, LongConsumer progress) throws IOException {
        return CsvOutput.write(table, out, decimalComma, progress);
    }
}
