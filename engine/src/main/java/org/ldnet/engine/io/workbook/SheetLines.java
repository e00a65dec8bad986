package org.ldnet.engine.io.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.text.CsvLines;
import org.ldnet.engine.io.text.Line;
import org.ldnet.engine.io.text.Lines;

/** The rows of a sheet, with each cell as a CSV file would hold it. */
final class SheetLines implements Lines {
    private static final int LAST_ROW = 1_048_576;
    private static final int LAST_COLUMN = 16_384;
    private static final int LONGEST_ROW = 1 << 23;
    /** The bytes that a string takes beside its characters. */
    private static final int OVERHEAD = 56;
    /** For the shared strings of one pass. A second may be open, in search of a decimal mark or a date order. */
    private static final double HEAP_SHARE = 0.2;

    private final InputFile file;
    private final Archive.Contents book;
    private final String part;
    private final LongConsumer uncalculated;
    private final Archive archive;
    private final List<String> strings = new ArrayList<>();
    private @Nullable Part sheet;
    private @Nullable Part sharedStrings;
    private long stringBytes;
    private long row;

    /** @param uncalculated is told the row of each formula that has no stored result */
    SheetLines(InputFile file, Archive.Contents book, String part, LongConsumer uncalculated) {
        this.file = file;
        this.book = book;
        this.part = part;
        this.uncalculated = uncalculated;
        archive = new Archive(file);
    }

    @Override
    public @Nullable Line next() {
        String[] cells = Archive.guarded(file, this::nextFilledRow);
        return cells.length == 0 ? null : new Line(row, cells);
    }

    /** No cells at the end. */
    private String[] nextFilledRow() throws IOException, XMLStreamException {
        if (sheet == null) {
            sheet = archive.open(part);
        }
        Part xml = sheet;
        List<String> cells = new ArrayList<>();
        while (cells.isEmpty() && xml.nextWithin(0, "row")) {
            // The anchors of drawings have rows too.
            if (xml.depth() == 3) {
                row = xml.attribute("r").isEmpty() ? row + 1 : Long.parseLong(xml.attribute("r"));
                if (row > LAST_ROW) {
                    throw xml.damaged("row %s lies beyond Excel's last row".formatted(row));
                }
                readRow(xml, cells);
            }
        }
        return cells.toArray(String[]::new);
    }

    private void readRow(Part xml, List<String> cells) throws IOException, XMLStreamException {
        int column = 0;
        long length = 0;
        for (int own = xml.depth(); xml.nextWithin(own, "c"); ) {
            String address = xml.attribute("r");
            column = address.isEmpty() ? column + 1 : column(address);
            if (column > LAST_COLUMN) {
                throw xml.damaged("a cell of row %s lies beyond Excel's last column, XFD".formatted(row));
            }
            String cell = CsvLines.strip(cell(xml));
            length += cell.length();
            if (length > LONGEST_ROW) {
                throw xml.damaged("row %s has more than 8 million characters".formatted(row));
            }
            if (!cell.isEmpty()) {
                while (cells.size() < column) {
                    cells.add("");
                }
                cells.set(column - 1, cell);
            }
        }
    }

    /** From 1, for an address such as B7. It stops counting past the last column. */
    private static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length() && Character.isLetter(address.charAt(i)) && column <= LAST_COLUMN; i++) {
            column = 26 * column + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        return column;
    }

    private String cell(Part xml) throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        boolean formula = false;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            switch (xml.name()) {
                case "v" -> value = xml.text().strip();
                case "is" -> value = xml.richText();
                default -> formula |= xml.name().equals("f");
            }
        }
        if (value.isEmpty()) {
            if (formula && !type.equals("str")) {
                uncalculated.accept(row);
            }
            return value;
        }
        return switch (type) {
            case "", "n" -> book.dates().ofSerial(value, format(style));
            case "d" -> book.dates().ofIso(value, format(style));
            case "s" -> sharedString(Integer.parseInt(value));
            case "b" -> String.valueOf(value.matches("1|true"));
            default -> value;
        };
    }

    private CellFormat format(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index < book.styles().size() ? book.styles().get(index) : CellFormat.NUMBER;
    }

    /** Reads only as many as are needed, whatever count the workbook states. */
    private String sharedString(int index) throws IOException, XMLStreamException {
        if (sharedStrings == null) {
            sharedStrings = archive.open(Objects.requireNonNull(book.strings()));
        }
        Part xml = sharedStrings;
        while (strings.size() <= index) {
            if (!xml.nextWithin(0, "si")) {
                throw xml.damaged("a text of row %s is missing".formatted(row));
            }
            String text = xml.richText();
            strings.add(text);
            stringBytes += OVERHEAD + 2L * text.length();
            if (stringBytes > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
                throw new BadInputException(
                        "%s has more text than fits in memory. Save the table as CSV, or give Java more (-Xmx in JAVA_OPTS)."
                                .formatted(file.name()));
            }
        }
        return strings.get(index);
    }

    @Override
    public boolean endsWhole() {
        return true;
    }

    @Override
    public void close() {
        archive.close();
    }
}
