package org.ldnet.engine.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.data.reading.RoleGuesser;
import org.ldnet.engine.io.dates.DatedTable;
import org.ldnet.engine.io.dates.ZoneCheck;
import org.ldnet.engine.io.historian.TagTable;
import org.ldnet.engine.io.simulation.SolverFiles;
import org.ldnet.engine.io.simulation.SolverOptions;
import org.ldnet.engine.io.text.NumberedTable;
import org.ldnet.engine.io.text.Previews;

/**
 * Opens files as tables, as the command line does. Rows are read when they are needed, so a bad cell is reported then.
 * Use one reader for tables that belong together: it refuses times with a zone beside times without one. It serves one
 * thread at a time.
 */
@Api
public final class TableReader {
    private final ReadContext context;
    private final TableFiles files;

    /** The warnings are sentences about what was left out or assumed. */
    public TableReader(ReadOptions options, Consumer<String> warnings) {
        context = new ReadContext(options.dialect(), new ZoneCheck(), warnings);
        files = new TableFiles(context, false);
    }

    /** Opens a file or a folder. Any columns that are named help to find the header among title rows. */
    public Table read(Path path, String... columns) {
        return files.open(List.of(path), Wanted.columns(List.of(columns)));
    }

    /** Opens tables or solvers' files as one table. If the files lack the sample column, their names stand in for it. */
    public Table read(List<Path> paths, Roles roles) {
        return open(paths, Wanted.observations(roles));
    }

    private Table open(List<Path> paths, Wanted wanted) {
        return new SolverFiles(context, SolverOptions.DEFAULT, ReadProgress.NONE).open(paths, wanted, false);
    }

    /** Opens files of inputs as one table. They may hold different samples, or different inputs on their own clocks. */
    public Table readInputs(List<Path> paths, Roles roles) {
        return files.openInputs(paths, Wanted.inputs(roles));
    }

    /**
     * A view of any table in which a time column of text holds dates. A column of dates and one of times of day, named
     * with a comma between them, are joined in a new last column of that name. Other tables are returned as they are.
     */
    public Table withDates(Table table, String time) {
        if (time.isEmpty()) {
            return table;
        }
        Previews.noteDatesInNumbers(table, time, context);
        return DatedTable.withTime(table, time, context);
    }

    /** For the engine's own use: a table with a row per tag and time, as one with a column per tag. */
    public Table byTag(Table table, @Nullable String sample, String time, Tags tags) {
        if (sample != null) {
            table.schema().require(sample, "sample");
        }
        return TagTable.of(withDates(table, time), sample, time, tags, context);
    }

    /**
     * A first choice of roles, from the names of the columns and from the first rows, if there are any. Dates may be
     * text. The choice lacks a time where neither names nor values point to one.
     */
    public Roles.Builder guessRoles(Table observations, @Nullable Table inputs) {
        return RoleGuesser.guess(
                Previews.of(observations, context), inputs == null ? null : Previews.of(inputs, context));
    }

    /** A view of any table in which these columns hold numbers, also if they are text. Blanks and marks such as NA are missing. */
    public static Table withNumbers(Table table, Collection<String> columns) {
        return NumberedTable.of(table, columns);
    }

    /** The columns of {@link #withNumbers(Table, Collection)}, without reading a row. */
    public static Schema withNumbers(Schema schema, Collection<String> columns) {
        return NumberedTable.schema(schema, columns);
    }

    /** For the engine's own use: whether a table has this column as text only because it is blank, or has marks such as NA among its numbers. */
    public static boolean isTextForItsGaps(Table table, String name) {
        int column = table.schema().find(name);
        return column >= 0
                && table.schema().column(column).kind() == Column.Kind.TEXT
                && NumberedTable.isTextForItsGaps(table, column);
    }

    /** The columns of {@link #withDates(Table, String)}, without reading a row. */
    public static Schema withDates(Schema schema, String time) {
        return time.isEmpty() ? schema : DatedTable.withTime(schema, time);
    }
}
