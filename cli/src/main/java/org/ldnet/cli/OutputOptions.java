package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ldnet.cli.csv.CsvWriter;
import org.ldnet.engine.data.Table;
import picocli.CommandLine.Option;

/** How a command writes its tables. */
final class OutputOptions {
    @Option(
            names = "--out-decimal-comma",
            description = "Writes semicolons and decimal commas, for spreadsheets that expect them.")
    private boolean decimalComma;

    /** Writes to a file, or to standard output for {@code -}. */
    void write(Table table, Path file, Console console) throws IOException {
        if (file.toString().equals("-")) {
            CsvWriter.write(table, console.out(), decimalComma);
        } else {
            CsvWriter.write(table, file, decimalComma);
        }
    }
}
