package org.ldnet.engine.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.dates.DatedTable;

/** Opens one file, several, or a folder as one table. */
public final class TableFiles {
    private static final Pattern TEXT_FILE = Pattern.compile("(?i)[^.~].*\\.(csv|tsv|txt|dat)(\\.gz)?");
    private static final Pattern WORKBOOK = Pattern.compile("(?i)[^.~].*\\.xls[xm]");

    private final ReadContext context;
    private final boolean filePerSample;

    /** @param filePerSample names each sample after its file, even if the files have the sample column */
    public TableFiles(ReadContext context, boolean filePerSample) {
        this.context = context;
        this.filePerSample = filePerSample;
    }

    /** Opens a file, a Parquet dataset, or standard input for {@code -}. */
    public Table open(Path path, Wanted wanted) {
        List<Path> parts = ParquetDataset.files(path);
        if (!parts.isEmpty()) {
            return ParquetDataset.of(
                    path, parts.stream().map(part -> open(part, wanted)).toList(), wanted);
        }
        InputFile file = InputFile.open(path);
        Table table = format(file).open(file, wanted, context);
        String time = wanted.time();
        return time != null && table.schema().find(time) < 0 ? DatedTable.withTime(table, time, context) : table;
    }

    private TableFormat format(InputFile file) {
        for (TableFormat format : TableFormat.PROVIDED) {
            if (format.recognises(file)) {
                return format;
            }
        }
        OtherFormats.refuse(file, context.dialect().encoding());
        return TableFormat.ALL.stream()
                .filter(format -> format.recognises(file))
                .findFirst()
                .orElseThrow();
    }

    /** Puts the files' rows below each other. If they lack the sample column, their names stand in for it. */
    public Table open(List<Path> paths, Wanted wanted) {
        return stack(paths, parts(paths, wanted), wanted);
    }

    /** As {@link #open(List, Wanted)}, but files that hold different inputs are joined. */
    public Table openInputs(List<Path> paths, Wanted wanted) {
        List<Table> parts = parts(paths, wanted);
        if (paths.size() == 1 && isOneTable(paths.get(0))) {
            return parts.get(0);
        }
        return JoinedInputs.applies(parts, wanted) ? JoinedInputs.of(parts, wanted) : stack(paths, parts, wanted);
    }

    /** The files that are read for a path: itself, a Parquet dataset's parts, or a folder's tables of one kind. */
    public static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> dataset = ParquetDataset.files(path);
        if (!dataset.isEmpty()) {
            return dataset;
        }
        List<Path> all = list(path);
        for (Pattern kind : List.of(TEXT_FILE, WORKBOOK, ParquetDataset.FILE)) {
            List<Path> files = all.stream().filter(file -> isNamed(file, kind)).toList();
            if (!files.isEmpty()) {
                return files;
            }
        }
        throw new BadInputException(
                path
                        + " is a folder with no .csv, .tsv, .txt, .dat, .xlsx or .parquet file. Give a file, or a folder of such files.");
    }

    static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be listed. Check its permissions.", e);
        }
    }

    static boolean isNamed(Path path, Pattern name) {
        return name.matcher(String.valueOf(path.getFileName())).matches();
    }

    private List<Table> parts(List<Path> paths, Wanted wanted) {
        if (paths.isEmpty()) {
            throw new BadInputException("No file is given. Give a file, several, or a folder.");
        }
        return paths.stream()
                .flatMap(path -> isOneTable(path) ? Stream.of(path) : tablesIn(path).stream())
                .map(table -> open(table, wanted))
                .toList();
    }

    private static boolean isOneTable(Path path) {
        return !Files.isDirectory(path) || !ParquetDataset.files(path).isEmpty();
    }

    private List<Path> tablesIn(Path folder) {
        List<Path> files;
        try {
            files = files(folder);
        } catch (BadInputException none) {
            OtherFormats.refuseAny(List.of(folder));
            throw none;
        }
        if (!isNamed(files.get(0), ParquetDataset.FILE)
                && list(folder).stream().anyMatch(file -> isNamed(file, ParquetDataset.FILE))) {
            context.notes()
                    .accept(folder
                            + " has other tables, so its Parquet files are left out. To read them, give them by name.");
        }
        return files;
    }

    private Table stack(List<Path> paths, List<Table> parts, Wanted wanted) {
        String sample = wanted.sample();
        if (filePerSample && sample == null) {
            throw new BadInputException(
                    "--file-per-sample needs a name for the sample column. Add --sample, as in --sample run.");
        }
        if (paths.size() == 1 && isOneTable(paths.get(0)) && !filePerSample) {
            return parts.get(0);
        }
        boolean byFile = sample != null
                && (filePerSample
                        || parts.stream().allMatch(part -> part.schema().find(sample) < 0));
        // The columns of a file without rows have no reliable kinds.
        List<Table> filled =
                wanted.mayBeEmpty() ? parts.stream().filter(Cells::hasRows).toList() : parts;
        return new StackedTable(filled.isEmpty() ? parts : filled, byFile ? sample : null, wanted.all());
    }
}
