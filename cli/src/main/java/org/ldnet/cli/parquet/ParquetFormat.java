package org.ldnet.cli.parquet;

import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.InputFile;
import org.ldnet.engine.io.OtherFormats;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.DatedTable;

/** A Parquet file. Its dates follow the same rules on time zones as those of a CSV file. */
public final class ParquetFormat implements TableFormat {
    @Override
    public boolean recognises(InputFile file) {
        return OtherFormats.isParquet(file);
    }

    @Override
    public Table open(InputFile file, Wanted wanted, ReadContext context) {
        return DatedTable.ofDateColumns(new ParquetTable(ParquetFile.open(file), wanted, context), context);
    }
}
