package org.ldnet.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.FormatOptions;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Split;
import org.ldnet.engine.data.Table;
import picocli.CommandLine.Option;

/** The flags that keep only some rows of a table, so that one file can serve for training and for testing. */
final class RowOptions {
    @Option(names = "--from", paramLabel = "TIME", description = "Uses only the rows at or after this time.")
    private @Nullable String from;

    @Option(names = "--until", paramLabel = "TIME", description = "Uses only the rows before this time.")
    private @Nullable String until;

    @Option(
            names = "--only-samples",
            paramLabel = "NAME",
            description = "Uses only these samples.",
            converter = Names.Converter.class)
    private List<Names> only = new ArrayList<>();

    @Option(
            names = "--except-samples",
            paramLabel = "NAME",
            description = "Leaves these samples out.",
            converter = Names.Converter.class)
    private List<Names> except = new ArrayList<>();

    Table select(Table table, @Nullable String sample, @Nullable String time, FormatOptions format) {
        Table rows = table;
        if (!except.isEmpty()) {
            rows = Split.bySamples(rows, required(sample, "--except-samples", "--sample"), Names.all(except))
                    .training();
        }
        if (!only.isEmpty()) {
            rows = Split.bySamples(rows, required(sample, "--only-samples", "--sample"), Names.all(only))
                    .test();
        }
        if (from != null) {
            rows = atTime(rows, required(time, "--from", "--time"), from, format)
                    .test();
        }
        if (until != null) {
            rows = atTime(rows, required(time, "--until", "--time"), until, format)
                    .training();
        }
        if (rows != table) {
            try (Cursor cursor = rows.open()) {
                if (!cursor.next()) {
                    throw new BadInputException(
                            table.name() + " has no rows in the chosen times and samples. Widen the choice.");
                }
            }
        }
        return rows;
    }

    static Split atTime(Table table, String column, String time, FormatOptions format) {
        Schema schema = table.schema();
        return Split.atTime(
                table,
                column,
                format.time(time, schema.column(schema.requireTime(column)).kind() == Column.Kind.DATE_TIME));
    }

    static String required(@Nullable String column, String flag, String needed) {
        if (column == null) {
            throw new BadInputException("%s needs to know its column. Add %s.".formatted(flag, needed));
        }
        return column;
    }
}
