package org.ldnet.cli.csv;

import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.io.TableFiles;
import org.ldnet.engine.internal.io.Wanted;

/** A CSV file as a table. */
public final class CsvTable implements Table {
    private final Table table;

    /**
     * Opens a file, or standard input for {@code -}.
     *
     * @param wanted the columns that will be asked for, which help to find the header among title rows
     * @param notes takes a sentence for each thing that is left out or assumed
     */
    public CsvTable(Path path, CsvFormat format, Collection<String> wanted, Consumer<String> notes) {
        table = new TableFiles(format.context(notes), false).open(path, Wanted.columns(wanted));
    }

    @Override
    public Schema schema() {
        return table.schema();
    }

    @Override
    public Cursor open() {
        return table.open();
    }
}
