package org.ldnet.engine.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.dates.Dates;
import org.ldnet.engine.view.Upload.Assignment;
import org.ldnet.engine.view.Upload.Role;

/** The table in an uploaded file, with one role for each of its columns. */
final class UploadedTable {
    private static final int PREVIEW_ROWS = 200;
    private static final int PREVIEW_VALUES = 3;

    private final TableReader reader;
    private final Path file;
    private final Table table;

    /** A line of the form, with the column's first distinct values. */
    record Row(String column, Role role, List<String> values) {}

    UploadedTable(TableReader reader, Path file) {
        this.reader = reader;
        this.file = file;
        table = reader.read(file);
    }

    /** Whether the roles were given to just these columns. */
    boolean fits(List<Assignment> roles) {
        return roles.stream()
                .map(Assignment::column)
                .toList()
                .equals(table.schema().names());
    }

    List<Assignment> guess() {
        Roles.Builder guess = reader.guessRoles(withClocksAsText(), null);
        return table.schema().names().stream()
                .map(column -> new Assignment(column, role(guess, column)))
                .toList();
    }

    /** The guess joins a date with the time of day after it only where that is text. A file gives it as seconds. */
    private Table withClocksAsText() {
        List<Column> columns = new ArrayList<>(table.schema().columns());
        try (Cursor cursor = table.open()) {
            int count = cursor.next() ? columns.size() : 0;
            for (int c = 1; c < count; c++) {
                if (columns.get(c - 1).kind() == Column.Kind.DATE_TIME
                        && Dates.isTimeOfDay(DatedTable.cell(cursor, c))) {
                    columns.set(c, Column.text(columns.get(c).name()));
                }
            }
        }
        return new TableView(new Schema(table.name(), columns), table::open);
    }

    private Role role(Roles.Builder guess, String column) {
        String time = guess.time();
        if (column.equals(guess.sample())) {
            return Role.SAMPLE;
        }
        // A date and a time of day in two columns are named with a comma between them.
        if (time != null
                && (table.schema().has(time)
                        ? time.equals(column)
                        : time.startsWith(column + ",") || time.endsWith("," + column))) {
            return Role.TIME;
        }
        if (guess.space().contains(column)) {
            return Role.COORDINATE;
        }
        if (guess.inputs().contains(column)) {
            return Role.INPUT;
        }
        return guess.outputs().contains(column) ? Role.OUTPUT : Role.UNUSED;
    }

    List<Row> rows(List<Assignment> roles) {
        List<Set<String>> values = Stream.<Set<String>>generate(LinkedHashSet::new)
                .limit(roles.size())
                .toList();
        try (Cursor cursor = table.open()) {
            for (int row = 0; row < PREVIEW_ROWS && cursor.next(); row++) {
                for (int c = 0; c < roles.size(); c++) {
                    String cell = cursor.text(c);
                    if (cell != null && values.get(c).size() < PREVIEW_VALUES) {
                        values.get(c).add(Text.brief(cell));
                    }
                }
            }
        }
        return IntStream.range(0, roles.size())
                .mapToObj(c -> new Row(roles.get(c).column(), roles.get(c).role(), new ArrayList<>(values.get(c))))
                .toList();
    }

    /** @throws BadInputException if the file could not be trained on with these roles */
    UploadForm.Chosen read(List<Assignment> assigned) {
        Roles roles = roles(assigned);
        String[] used = assigned.stream()
                .filter(one -> one.role() != Role.UNUSED)
                .map(Assignment::column)
                .toArray(String[]::new);
        Table dated = reader.withDates(reader.read(file, used), roles.time());
        // Here a bad cell is still known by its line in the file.
        SampleReader.read(dated, null, roles);
        return new UploadForm.Chosen(copy(dated, roles), roles);
    }

    private static Roles roles(List<Assignment> assigned) {
        List<String> sample = columns(assigned, Role.SAMPLE);
        List<String> time = columns(assigned, Role.TIME);
        if (sample.size() > 1) {
            throw new BadInputException(
                    "Several columns are chosen as the sample (%s). Choose one.".formatted(String.join(", ", sample)));
        }
        if (time.size() > 2) {
            throw new BadInputException("%s columns are chosen as the time. Choose one, or a date and a time of day."
                    .formatted(time.size()));
        }
        return Roles.builder()
                .sample(sample.isEmpty() ? null : sample.get(0))
                .time(String.join(",", time))
                .steady(time.isEmpty())
                .space(columns(assigned, Role.COORDINATE))
                .inputs(columns(assigned, Role.INPUT))
                .outputs(columns(assigned, Role.OUTPUT))
                .build();
    }

    private static List<String> columns(List<Assignment> assigned, Role role) {
        return assigned.stream()
                .filter(one -> one.role() == role)
                .map(Assignment::column)
                .toList();
    }

    /** The columns that have a role. Samples stay text, since 01 and 1 may be two. */
    private static MemoryTable copy(Table source, Roles roles) {
        Schema schema = source.schema();
        int[] kept = IntStream.range(0, schema.size())
                .filter(c -> roles.names().contains(schema.column(c).name()))
                .toArray();
        List<Column> columns = IntStream.of(kept)
                .mapToObj(schema::column)
                .map(column -> column.name().equals(roles.sample()) ? Column.text(column.name()) : column)
                .toList();
        MemoryTable.Builder copy = MemoryTable.builder(new Schema(schema.name(), columns));
        try (Cursor cursor = source.open()) {
            while (cursor.next()) {
                for (int c = 0; c < kept.length; c++) {
                    if (columns.get(c).kind() == Column.Kind.TEXT) {
                        copy.add(cursor.text(kept[c]));
                    } else {
                        copy.add(cursor.number(kept[c]));
                    }
                }
            }
        }
        return copy.build();
    }
}
