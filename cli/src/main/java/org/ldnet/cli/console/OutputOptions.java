package org.ldnet.cli.console;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.text.CsvOutput;
import picocli.CommandLine.Option;

/** How a command writes its tables. */
public final class OutputOptions {
    @Option(
            names = "--out-decimal-comma",
            description = "Writes semicolons and decimal commas, for spreadsheets that expect them.")
    private boolean decimalComma;

    /** Writes tables that belong together. If one fails, no file is replaced. */
    public void writeAll(Map<Path, Table> tables, Console console) throws IOException {
        Map<Path, AtomicFile.Draft> files = new LinkedHashMap<>();
        for (Map.Entry<Path, Table> table : tables.entrySet()) {
            if (Outputs.isStandardOutput(table.getKey())) {
                write(table.getValue(), table.getKey(), console);
            } else {
                files.put(table.getKey(), path -> write(table.getValue(), path, console));
            }
        }
        AtomicFile.writeAll(files);
    }

    /** Writes to a file, or to standard output for {@code -}, and returns the number of rows. */
    public long write(Table table, Path file, Console console) throws IOException {
        if (Outputs.isStandardOutput(file)) {
            StandardOutput out = (StandardOutput) console.out();
            long written = CsvOutput.write(table, out, decimalComma, rows -> {});
            if (out.failed()) {
                throw new IOException(
                        "Standard output could not be written, so each later output is left as it was. Check the free space.");
            }
            return written;
        }
        long written = CsvOutput.write(
                table, file, decimalComma, rows -> console.progress(Double.NaN, Text.count(rows, "row") + " written"));
        console.clear();
        return written;
    }
}
