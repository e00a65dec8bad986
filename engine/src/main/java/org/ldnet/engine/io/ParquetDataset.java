package org.ldnet.engine.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** A folder whose Parquet files are the parts of one table, as Spark, Dask and pandas write it. */
public record ParquetDataset(Schema schema, Table parts) implements Table {
    static final Pattern FILE = Pattern.compile("(?i)[^.~_].*\\.(parquet|parq|pq)(\\.gz(ip)?)?");

    private static final Pattern PART = Pattern.compile("part-\\d{5}.*|part[-.]0\\..*|\\p{XDigit}{32}-\\d+\\..*");
    private static final Pattern PARTITION = Pattern.compile("[^.=][^=]*=.*");

    static Table of(Path folder, List<Table> parts, Wanted wanted) {
        // An empty part cannot show whether a column of text holds dates or numbers.
        List<Table> filled = parts.stream().filter(ParquetDataset::hasRows).toList();
        Table stacked = new StackedTable(filled.isEmpty() ? parts : filled, null, wanted.all());
        return new ParquetDataset(new Schema(folder.toString(), stacked.schema().columns()), stacked);
    }

    private static boolean hasRows(Table part) {
        try (Cursor cursor = part.open()) {
            return cursor.next();
        }
    }

    @Override
    public Cursor open() {
        return parts.open();
    }

    /** The files of the dataset; none if the path is not one. */
    static List<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<Path> files = new ArrayList<>();
        collect(folder, new HashSet<>(), files);
        if (!files.isEmpty() && Files.isDirectory(folder.resolve("_delta_log"))) {
            throw new BadInputException(
                    folder + " is a Delta table, whose files may hold deleted rows. Save it as plain Parquet.");
        }
        boolean oneTable = Files.exists(folder.resolve("_SUCCESS"))
                || files.stream().anyMatch(file -> TableFiles.isNamed(file, PART) || !folder.equals(file.getParent()));
        return oneTable ? files : List.of();
    }

    /** A folder to which several links lead counts once. */
    private static void collect(Path folder, Set<Path> seen, List<Path> files) {
        try {
            if (!seen.add(folder.toRealPath())) {
                return;
            }
        } catch (IOException e) {
            throw InputFile.unreadable(folder.toString(), e);
        }
        for (Path entry : TableFiles.list(folder)) {
            if (TableFiles.isNamed(entry, PARTITION) && Files.isDirectory(entry)) {
                collect(entry, seen, files);
            } else if (TableFiles.isNamed(entry, FILE) && !Files.isDirectory(entry)) {
                files.add(entry);
            }
        }
    }

    /** The folders around a file that are named like {@code run=3}, outermost first. */
    public static List<Path> partitions(Path file) {
        List<Path> folders = new ArrayList<>();
        Path folder = file.toAbsolutePath().normalize().getParent();
        while (folder != null && TableFiles.isNamed(folder, PARTITION)) {
            folders.add(0, folder);
            folder = folder.getParent();
        }
        return folders;
    }
}
