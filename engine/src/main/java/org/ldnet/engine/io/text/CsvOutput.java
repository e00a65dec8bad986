package org.ldnet.engine.io.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.GZIPOutputStream;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.OutputFormat;

/** Writes tables as UTF-8 CSV, atomically, with numbers at full precision and text that a spreadsheet will not run. */
public final class CsvOutput {
    private static final int ROWS_PER_REPORT = 1 << 14;

    private CsvOutput() {}

    /**
     * Returns the number of rows. The name may end in {@code .tsv} for tabs, and in {@code .gz}.
     *
     * @param decimalComma writes semicolons, decimal commas and a byte order mark, for spreadsheets that want them
     * @param progress is told the rows written, now and then
     */
    public static long write(Table table, Path file, boolean decimalComma, LongConsumer progress) throws IOException {
        long[] rows = new long[1];
        String ending = OutputFormat.ending(file);
        boolean gzip = ending.equals("gz") || ending.endsWith(".gz");
        char separator = ending.matches("tsv(\\.gz)?") ? '\t' : separator(decimalComma);
        AtomicFile.write(file, bytes -> {
            try (Writer out = new OutputStreamWriter(
                    gzip ? new GZIPOutputStream(bytes, 1 << 16) : bytes, StandardCharsets.UTF_8)) {
                rows[0] = write(table, out, separator, decimalComma, progress);
            }
        });
        return rows[0];
    }

    /** Writes to a stream, and leaves it open. */
    public static long write(Table table, Writer out, boolean decimalComma, LongConsumer progress) throws IOException {
        return write(table, out, separator(decimalComma), decimalComma, progress);
    }

    private static char separator(boolean decimalComma) {
        return decimalComma ? ';' : ',';
    }

    private static long write(Table table, Writer out, char separator, boolean decimalComma, LongConsumer progress)
            throws IOException {
        if (decimalComma) {
            out.write(0xFEFF);
        }
        CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
        Schema schema = table.schema();
        String[] cells = new String[schema.size()];
        try (Cursor cursor = table.open()) {
            csv.writeRecord(schema.names().stream().map(Formulas::guard).toList());
            long rows = 0;
            while (cursor.next()) {
                for (int c = 0; c < cells.length; c++) {
                    String cell = Objects.requireNonNullElse(cursor.verbatim(c), "");
                    boolean number = schema.column(c).kind() == Column.Kind.NUMBER
                            && Numbers.isUngrouped(cell, Dialect.Decimal.POINT);
                    if (number) {
                        cells[c] = decimalComma ? cell.replace('.', ',') : cell;
                    } else {
                        cells[c] = Formulas.guard(cell);
                    }
                }
                csv.writeRecord(cells);
                if (++rows % ROWS_PER_REPORT == 0) {
                    progress.accept(rows);
                }
            }
            csv.flush();
            return rows;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
