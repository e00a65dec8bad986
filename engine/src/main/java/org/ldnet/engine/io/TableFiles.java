package org.ldnet.engine.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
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

    /** Opens a file, or standard input for {@code -}. */
    public Table open(Path path, Wanted wanted) {
        InputFile file = InputFile.open(path);
        Table table = TableFormat.ALL.stream()
                .filter(format -> format.recognises(file))
                .findFirst()
                .orElseThrow()
                .open(file, wanted, context);
        String time = wanted.time();
        return time != null && table.schema().find(time) < 0 ? DatedTable.withTime(table, time, context) : table;
    }

    /** Puts the files' rows below each other. If they lack the sample column, their names stand in for it. */
    public Table open(List<Path> paths, Wanted wanted) {
        return stack(paths, parts(paths, wanted), wanted);
    }

    /** As {@link #open(List, Wanted)}, but files that hold different inputs are joined. */
    public Table openInputs(List<Path> paths, Wanted wanted) {
        List<Table> parts = parts(paths, wanted);
        if (paths.size() == 1 && !Files.isDirectory(paths.get(0))) {
            return parts.get(0);
        }
        return JoinedInputs.applies(parts, wanted) ? JoinedInputs.of(parts, wanted) : stack(paths, parts, wanted);
    }

    /** The files that are read for a path: itself, or a folder's text tables, or else that folder's workbooks. */
    public static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> all = entries.sorted().toList();
            return Stream.of(TEXT_FILE, WORKBOOK)
                    .map(kind -> all.stream()
                            .filter(file -> kind.matcher(String.valueOf(file.getFileName()))
                                    .matches())
                            .toList())
                    .filter(files -> !files.isEmpty())
                    .findFirst()
                    .orElseThrow(
                            () -> new BadInputException(
                                    path
                                            + " is a folder with no .csv, .tsv, .txt, .dat or .xlsx file. Give a file, or a folder of such files."));
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be listed. Check its permissions.", e);
        }
    }

    private List<Table> parts(List<Path> paths, Wanted wanted) {
        if (paths.isEmpty()) {
            throw new BadInputException("No file is given. Give a file, several, or a folder.");
        }
        return paths.stream()
                .flatMap(path -> files(path).stream())
                .map(file -> open(file, wanted))
                .toList();
    }

    private Table stack(List<Path> paths, List<Table> parts, Wanted wanted) {
        String sample = wanted.sample();
        if (filePerSample && sample == null) {
            throw new BadInputException(
                    "--file-per-sample needs a name for the sample column. Add --sample, as in --sample run.");
        }
        if (paths.size() == 1 && !Files.isDirectory(paths.get(0)) && !filePerSample) {
            return parts.get(0);
        }
        boolean byFile = sample != null
                && (filePerSample
                        || parts.stream().allMatch(part -> part.schema().find(sample) < 0));
        return new StackedTable(parts, byFile ? sample : null, wanted.all());
    }
}
