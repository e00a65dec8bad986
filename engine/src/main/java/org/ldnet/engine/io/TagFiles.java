package org.ldnet.engine.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Tags;
import org.ldnet.engine.io.historian.TagTable;

/** Gives a column per tag to those of a command's tables that have the column of tags. Others stay as they are. */
public record TagFiles(Tags tags, ReadContext context) {

    /** The columns to look for in a file, which may have either shape. */
    public Wanted wanted(Wanted wide) {
        return wide.and(tags.columns());
    }

    public Table widen(Table table, Wanted wanted) {
        return hasTags(table) ? TagTable.of(table, wanted.sample(), wanted.time(), tags, context) : table;
    }

    /** As {@link TableFiles#openInputs}. The exports are one table, which is joined with any other files. */
    public Table openInputs(TableFiles files, List<Path> paths, Wanted wanted) {
        List<Path> all =
                paths.stream().flatMap(path -> TableFiles.files(path).stream()).toList();
        List<Path> exports = new ArrayList<>();
        List<Table> parts = new ArrayList<>();
        for (Path file : all.size() > 1 ? all : List.<Path>of()) {
            Table part = files.open(file, wanted(wanted));
            if (hasTags(part)) {
                exports.add(file);
            } else {
                parts.add(part);
            }
        }
        if (exports.isEmpty() || parts.isEmpty()) {
            return widen(files.openInputs(paths, wanted(wanted)), wanted);
        }
        parts.add(0, widen(files.open(exports, wanted(wanted)), wanted));
        return JoinedInputs.of(parts, wanted);
    }

    private boolean hasTags(Table table) {
        return table.schema().find(tags.column()) >= 0;
    }
}
