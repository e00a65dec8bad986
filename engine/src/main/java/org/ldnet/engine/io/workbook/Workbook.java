package org.ldnet.engine.io.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.text.CsvLines;
import org.ldnet.engine.io.text.Header;
import org.ldnet.engine.io.text.Line;
import org.ldnet.engine.io.text.Lines;
import org.ldnet.engine.io.text.TextTable;

/** An xlsx workbook. The sheet that has the wanted columns is the table; a formula counts as its stored result. */
public final class Workbook implements TableFormat {
    /** Quoted text, escaped characters, colours and locales in a number format. */
    private static final Pattern LITERALS = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General");

    @Override
    public boolean recognises(InputFile file) {
        byte[] head = file.head();
        return (head.length >= 4 && ReadableWorkbook.isOOXMLZipHeader(head))
                || (head.length >= 8 && ReadableWorkbook.isOLE2Header(head));
    }

    @Override
    public Table open(InputFile file, Wanted wanted, ReadContext context) {
        List<String> chosen = context.dialect().sheets();
        List<Sheet> sheets = guarded(file, () -> {
            try (ReadableWorkbook book = book(file)) {
                return book.getSheets().toList();
            }
        });
        List<Header> headers = new ArrayList<>();
        for (Sheet sheet : sheets) {
            boolean allowed = chosen.isEmpty()
                    ? sheet.getVisibility() != SheetVisibility.HIDDEN
                            && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN
                    : sheets.size() == 1 || chosen.stream().anyMatch(sheet.getName()::equalsIgnoreCase);
            SheetSource source = new SheetSource(file, sheet.getName(), sheets.size() > 1);
            if (allowed && !source.isEmpty()) {
                headers.add(Header.find(source, context.dialect(), wanted));
            }
        }
        List<String> values = wanted.values().stream().map(Schema::fold).toList();
        Comparator<Header> fit = Comparator.<Header, Boolean>comparing(
                        header -> header.names().stream().map(Schema::fold).anyMatch(values::contains))
                .thenComparing(Header::hits)
                .thenComparing(
                        header -> header.names().size() > 1 && !header.rows().isEmpty());
        headers.sort(fit.reversed());
        if (headers.isEmpty() || (headers.size() > 1 && fit.compare(headers.get(0), headers.get(1)) == 0)) {
            throw new BadInputException("%s: %s. Give --sheet with one of %s."
                    .formatted(
                            file.name(),
                            headers.isEmpty()
                                    ? "no chosen sheet of the workbook has any cells"
                                    : "several sheets of the workbook fit equally well",
                            ColumnNames.of(sheets.stream().map(Sheet::getName).toList())));
        }
        return TextTable.open(headers.get(0), wanted, context);
    }

    private static ReadableWorkbook book(InputFile file) throws IOException {
        boolean styled;
        // The library needs to be told whether there are number formats, which are all that marks a date.
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
        }
        return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(styled, true));
    }

    /** The library reports a damaged file by many kinds of exception. */
    private static <T> T guarded(InputFile file, Callable<T> action) {
        try {
            return action.call();
        } catch (Exception e) {
            throw new BadInputException(
                    file.name()
                            + " is a damaged, protected or older workbook, or another kind of archive. Save the table as xlsx or CSV.",
                    e);
        }
    }

    /** A cell as a CSV file would hold it, with dates in ISO 8601. */
    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return CsvLines.strip(cell.getText());
        }
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        boolean day = format.matches("(?i).*[dy].*");
        boolean clock = format.matches("(?i).*[hs].*");
        if (!day && !clock) {
            return cell.getRawValue().strip();
        }
        LocalDateTime time = cell.asDate();
        if (day) {
            return clock || number.stripTrailingZeros().scale() > 0
                    ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                    : time.toLocalDate().toString();
        }
        if (number.compareTo(BigDecimal.ONE) < 0 && number.signum() >= 0) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        // Beyond a day it is a date shown by its clock, a length of time, or 24:00.
        return format.contains("[") || number.doubleValue() < 366
                ? "%s:%s"
                        .formatted(
                                Math.round(number.doubleValue() * 86_400) / 3600,
                                DateTimeFormatter.ofPattern("mm:ss").format(time))
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    private record SheetSource(InputFile file, String sheet, boolean named) implements Lines.Source {
        @Override
        public String name() {
            return named ? "%s [%s]".formatted(file.name(), sheet) : file.name();
        }

        @Override
        public @Nullable Character separator() {
            return null;
        }

        @Override
        public Lines open() {
            return guarded(file, () -> new SheetLines(file, sheet));
        }

        boolean isEmpty() {
            try (Lines lines = open()) {
                return lines.next() == null;
            }
        }
    }

    private static final class SheetLines implements Lines {
        private final InputFile file;
        private final ReadableWorkbook book;
        private final Iterator<Row> rows;

        SheetLines(InputFile file, String sheet) throws IOException {
            this.file = file;
            book = book(file);
            Stream<Row> stream = book.findSheet(sheet).orElseThrow().openStream();
            rows = stream.iterator();
        }

        @Override
        public @Nullable Line next() {
            while (guarded(file, rows::hasNext)) {
                Row row = rows.next();
                String[] cells =
                        guarded(file, () -> row.stream().map(Workbook::text).toArray(String[]::new));
                Line line = new Line(row.getRowNum(), cells);
                if (line.width() > 0) {
                    return line;
                }
            }
            return null;
        }

        @Override
        public boolean endsWhole() {
            return true;
        }

        @Override
        public void close() {
            IOUtils.closeQuietly(book);
        }
    }
}
