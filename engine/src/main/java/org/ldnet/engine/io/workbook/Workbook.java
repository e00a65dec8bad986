package org.ldnet.engine.io.workbook;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.reading.ColumnNames;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.text.Header;
import org.ldnet.engine.io.text.Lines;
import org.ldnet.engine.io.text.TextTable;
import org.ldnet.engine.io.workbook.Archive.Contents;
import org.ldnet.engine.io.workbook.Archive.Sheet;

/** An xlsx workbook. The sheet that has the wanted columns is the table; a formula counts as its stored result. */
public final class Workbook implements TableFormat {
    @Override
    public boolean recognises(InputFile file) {
        byte[] head = file.head();
        return ZipArchiveInputStream.matches(head, head.length);
    }

    @Override
    public Table open(InputFile file, Wanted wanted, ReadContext context) {
        Contents book;
        try (Archive archive = new Archive(file)) {
            book = Archive.guarded(file, archive::contents);
        }
        List<String> chosen = context.dialect().sheets();
        Comparator<Header> fit = fit(wanted);
        Header best = null;
        boolean tied = false;
        for (Sheet sheet : book.sheets()) {
            boolean allowed = chosen.isEmpty()
                    ? !sheet.hidden()
                    : book.sheets().size() == 1 || chosen.stream().anyMatch(sheet.name()::equalsIgnoreCase);
            SheetSource source = new SheetSource(file, book, sheet);
            if (allowed && !source.isEmpty()) {
                Header header = Header.find(source, context.dialect(), wanted);
                int order = best == null ? 1 : fit.compare(header, best);
                tied = order == 0 || (tied && order < 0);
                best = order > 0 ? header : best;
            }
        }
        if (best == null || tied) {
            throw new BadInputException("%s: %s. Give --sheet with one of %s."
                    .formatted(
                            file.name(),
                            tied
                                    ? "several sheets of the workbook fit equally well"
                                    : "no chosen sheet of the workbook has any cells",
                            ColumnNames.of(
                                    book.sheets().stream().map(Sheet::name).toList())));
        }
        ((SheetSource) best.source()).notes = context.notes();
        return TextTable.open(best, wanted, context);
    }

    private static Comparator<Header> fit(Wanted wanted) {
        List<String> values = wanted.values().stream().map(Schema::fold).toList();
        return Comparator.<Header, Boolean>comparing(
                        header -> header.names().stream().map(Schema::fold).anyMatch(values::contains))
                .thenComparing(Header::hits)
                .thenComparing(
                        header -> header.names().size() > 1 && !header.rows().isEmpty());
    }

    private static final class SheetSource implements Lines.Source {
        private final InputFile file;
        private final Contents book;
        private final Sheet sheet;
        /** Null until the sheet is chosen, and again once it has warned. */
        private @Nullable Consumer<String> notes;

        SheetSource(InputFile file, Contents book, Sheet sheet) {
            this.file = file;
            this.book = book;
            this.sheet = sheet;
        }

        @Override
        public String name() {
            return book.sheets().size() > 1 ? "%s [%s]".formatted(file.name(), sheet.name()) : file.name();
        }

        @Override
        public @Nullable Character separator() {
            return null;
        }

        @Override
        public Lines open() {
            return new SheetLines(file, book, sheet.part(), this::noteUncalculated);
        }

        private void noteUncalculated(long row) {
            if (notes != null) {
                notes.accept(("%s: line %s has a formula without a stored result. Such cells are taken as empty;"
                                + " to fill them, open and save the workbook in a spreadsheet program.")
                        .formatted(name(), row));
                notes = null;
            }
        }

        boolean isEmpty() {
            try (Lines lines = open()) {
                return lines.next() == null;
            }
        }
    }
}
