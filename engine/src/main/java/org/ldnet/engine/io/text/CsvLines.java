package org.ldnet.engine.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.FilterReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;

/** The records of a text file with a separator. */
public final class CsvLines implements Lines {
    private static final int LONGEST_LINE = 1 << 23;

    private final String name;
    private final boolean spaces;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private long last;

    private char lastCharacter;

    CsvLines(TextFile file, char separator) {
        name = file.file().name();
        spaces = separator == ' ';
        reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_LINE)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(Limits.COLUMNS)),
                        new FilterReader(file.reader()) {
                            @Override
                            public int read(char[] buffer, int from, int length) throws IOException {
                                int count = super.read(buffer, from, length);
                                lastCharacter = count > 0 ? buffer[from + count - 1] : lastCharacter;
                                return count;
                            }
                        });
        records = reader.iterator();
    }

    @Override
    public @Nullable Line next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                last = record.getStartingLineNumber();
                String[] cells = new String[record.getFieldCount()];
                for (int c = 0; c < cells.length; c++) {
                    cells[c] = strip(record.getField(c));
                }
                Line line = new Line(
                        last,
                        spaces
                                ? Arrays.stream(cells)
                                        .filter(cell -> !cell.isEmpty())
                                        .toArray(String[]::new)
                                : cells);
                if (line.width() > 0) {
                    return line;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw InputFile.unreadable(name, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw new BadInputException(
                    ("%s: the record after line %s has a quotation mark that is never closed, more than"
                                    + " %s, or more than 8 million characters. Correct it.")
                            .formatted(name, last, Text.count(Limits.COLUMNS, "column")),
                    e);
        }
    }

    @Override
    public boolean endsWhole() {
        return lastCharacter == '\n' || lastCharacter == '\r';
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw InputFile.unreadable(name, e);
        }
    }

    public static String strip(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        // The parser takes a quotation mark after a space for text.
        boolean quoted = from > 0 && to - from > 1 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
        return quoted ? cell.substring(from + 1, to - 1).replace("\"\"", "\"") : cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }
}
