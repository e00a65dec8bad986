package org.ldnet.engine.io;

import java.util.List;
import java.util.ServiceLoader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.text.DelimitedText;
import org.ldnet.engine.io.text.Header;
import org.ldnet.engine.io.text.TextTable;
import org.ldnet.engine.io.workbook.Workbook;

/**
 * A kind of file that holds a table. To read another kind, implement this and add it to {@link #ALL}, or provide it as
 * a service if only some programs ship its library.
 */
public interface TableFormat {
    /** The first that recognises a file reads it. */
    List<TableFormat> ALL = List.of(new Workbook(), new DelimitedText());

    /** These are asked first. */
    List<TableFormat> PROVIDED = ServiceLoader.load(TableFormat.class, TableFormat.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    /** Decides from the file's name and first bytes. */
    boolean recognises(InputFile file);

    /** A format whose cells are text can leave the rest to {@link Header} and {@link TextTable}. */
    Table open(InputFile file, Wanted wanted, ReadContext context);
}
