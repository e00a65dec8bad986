package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.csv.CsvFormat;
import org.ldnet.cli.csv.CsvTable;
import org.ldnet.cli.csv.Stack;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how files are read, and the reading itself: one file, several, or a folder; long or wide. */
final class FileOptions {
    private static final Pattern TABLE_FILE = Pattern.compile("(?i)[^.~].*\\.(csv|tsv|txt|dat)(\\.gz)?");

    @Option(
            names = "--" + WideTable.COLUMNS_KEY,
            paramLabel = "PATTERN",
            converter = Names.Converter.class,
            description =
                    "For a table with a column per location: those columns, such as 'wtr_*' or 'T *cm', with a pattern"
                            + " per output. The numbers in their names are the coordinates.")
    private List<Names> wide = new ArrayList<>();

    @Option(names = "--" + WideTable.LOCATIONS_KEY, paramLabel = "FILE", description = WideTable.LOCATIONS_HELP)
    private @Nullable Path locations;

    @Option(
            names = "--file-per-sample",
            description = "Names each sample after its file. Implied when several files lack the sample column.")
    private boolean filePerSample;

    @Mixin
    final CsvFormat format = new CsvFormat();

    /**
     * Opens files and folders as one table.
     *
     * @param sample the sample column, which the file names may stand in for
     * @param wanted all columns that will be asked for
     */
    Table open(List<Path> paths, @Nullable String sample, Collection<String> wanted, Console console) {
        List<Path> files = paths.stream().flatMap(path -> files(path).stream()).toList();
        List<Table> parts = files.stream()
                .<Table>map(file -> new CsvTable(file, format, wanted, console::warn))
                .toList();
        if (filePerSample && sample == null) {
            throw new BadInputException(
                    "--file-per-sample needs a name for the sample column. Add --sample, as in --sample run.");
        }
        if (files.equals(paths) && files.size() == 1 && !filePerSample) {
            return parts.get(0);
        }
        boolean byFile = sample != null
                && (filePerSample
                        || parts.stream().allMatch(part -> part.schema().find(sample) < 0));
        return new Stack(parts, byFile ? sample : null, wanted);
    }

    /** Opens a table of inputs, if one is given. */
    @Nullable
    Table openInputs(List<Path> paths, Roles roles, Console console) {
        if (paths.isEmpty()) {
            return null;
        }
        if (paths.size() == 1 && !Files.isDirectory(paths.get(0))) {
            return new CsvTable(paths.get(0), format, columns(roles), console::warn);
        }
        return open(paths, roles.sample(), columns(roles), console);
    }

    /** Which columns of a table are locations; null if it is a long table. */
    @Nullable
    WideTable wide(Schema schema, List<String> space, List<String> outputs, Console console) {
        List<List<String>> columns = Names.all(wide).stream()
                .map(pattern -> WideTable.matching(schema, pattern))
                .toList();
        if (locations != null) {
            Table table = new CsvTable(locations, format, space, console::warn);
            return WideTable.byLocations(
                    space,
                    outputs,
                    table,
                    columns.stream().flatMap(List::stream).toList());
        }
        return columns.isEmpty() ? null : WideTable.byNames(space, outputs, columns);
    }

    /** Opens observations as a long table. */
    Table openLong(List<Path> paths, Roles roles, Console console) {
        Table table = open(paths, roles.sample(), columns(roles), console);
        WideTable layout = wide(table.schema(), roles.space(), roles.outputs(), console);
        return layout == null ? table : layout.toLong(table);
    }

    static List<String> columns(Roles roles) {
        return Stream.of(
                        Stream.ofNullable(roles.sample()).toList(),
                        List.of(roles.time()),
                        roles.space(),
                        roles.inputs(),
                        roles.outputs())
                .flatMap(List::stream)
                .toList();
    }

    /** Refuses, before any long work, outputs that cannot be written or that would replace each other or a file read. */
    static void checkOutputs(List<Path> outputs, List<Path> read) throws IOException {
        Set<Path> distinct = new HashSet<>();
        for (Path output : outputs) {
            if (!distinct.add(output.toAbsolutePath().normalize())) {
                throw new BadInputException(output + " is given for two outputs. Give each its own file.");
            }
            if (!output.toString().equals("-")) {
                checkOutput(output, read);
            }
        }
    }

    private static void checkOutput(Path output, List<Path> read) throws IOException {
        AtomicFile.checkWritable(output);
        for (Path path : read) {
            for (Path file : files(path)) {
                if (Files.isRegularFile(output) && Files.exists(file) && Files.isSameFile(output, file)) {
                    throw new BadInputException(
                            output
                                    + " is also read by this command, and would be replaced. Choose another name for the output.");
                }
            }
        }
    }

    private static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> files = entries.filter(file -> TABLE_FILE
                            .matcher(String.valueOf(file.getFileName()))
                            .matches())
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(
                        path
                                + " is a folder with no .csv, .tsv, .txt or .dat file. Give a file, or a folder of such files.");
            }
            return files;
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be listed. Check its permissions.", e);
        }
    }
}
