package org.ldnet.engine.io.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.OtherFormats;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.dates.ZoneCheck;
import org.ldnet.engine.io.text.Dialect;
import org.ldnet.engine.io.vtk.PvdWriter;

/** Opens files and folders as one table, whether solvers wrote them or they are plain tables. */
public final class SolverFiles {
    private final ReadContext context;
    private final SolverOptions options;
    private final ReadProgress progress;

    public SolverFiles(ReadContext context, SolverOptions options, ReadProgress progress) {
        this.progress = progress;
        this.context = context;
        this.options = options;
    }

    /** Leaves everything to be worked out from the files. */
    public static ReadContext plainContext(Consumer<String> notes) {
        Dialect dialect = new Dialect(null, null, null, List.of(), null, null, null, null, Map.of(), null, List.of());
        return new ReadContext(dialect, new ZoneCheck(), notes);
    }

    /** Whether a file is among the solvers' results in a folder. */
    public static boolean isResultIn(Path file, Path folder) {
        return RunFinder.absolute(file).startsWith(RunFinder.absolute(folder))
                && isSolverFile(file)
                && !PvdWriter.wrote(file);
    }

    private static boolean isSolverFile(Path path) {
        return SolverFormat.of(path).isPresent();
    }

    /** The plain tables that a path stands for; none for a folder without any. */
    public static List<Path> tables(Path path) {
        try {
            return TableFiles.files(path).stream()
                    .filter(file -> !Files.isDirectory(path)
                            || !Files.exists(file.resolveSibling(StepNames.stem(file) + ".frd")))
                    .toList();
        } catch (BadInputException none) {
            return List.of();
        }
    }

    /**
     * Plain tables that have the wanted columns come first, so that other files beside them change nothing.
     *
     * @param wide whether a plain table would have a column per location instead of the wanted values
     */
    public Table open(List<Path> given, Wanted wanted, boolean wide) {
        List<Path> paths = given.stream().map(PvdWriter::allSamples).toList();
        SolverContext reading = new SolverContext(wanted, options, context);
        List<Path> tables =
                paths.stream().flatMap(path -> tables(path).stream()).toList();
        boolean fits = mayBeRuns(paths) && !tables.isEmpty() && fits(tables.get(0), reading, wide);
        if (mayBeRuns(paths) && (!fits || (!wide && isUnedited(tables, reading)))) {
            List<SolverFile> sources = SourceFinder.find(paths, reading, progress);
            if (!sources.isEmpty()) {
                SimulationTable runs = table(paths, sources, reading);
                Set<Path> read = sources.stream().map(SolverFile::path).collect(Collectors.toSet());
                if (runs.hasValues() || (!fits && tables.stream().noneMatch(table -> isQuery(table, read, reading)))) {
                    runs.check();
                    return runs;
                }
            }
        }
        if (options.maxPoints() > 0 || options.everyNth() > 1) {
            reading.note("Only solvers' files are thinned. These are plain tables, and are read whole.");
        }
        return new TableFiles(context, options.filePerSample()).open(paths, wanted);
    }

    /** Opens solvers' files alone, with all their fields. */
    public SimulationTable openAll(List<Path> given, String sample, String time) {
        List<Path> paths = given.stream().map(PvdWriter::allSamples).toList();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new BadInputException(path + " does not exist. Check the path.");
            }
        }
        SolverContext reading = new SolverContext(new Wanted(sample, time, List.of(), List.of()), options, context);
        List<SolverFile> sources = SourceFinder.find(paths, reading, progress);
        if (sources.isEmpty()) {
            OtherFormats.refuseAny(paths);
            throw new BadInputException("No solver's results are in " + paths
                    + ". Give files of VTK, XDMF, CalculiX, OpenFOAM, COMSOL, Fluent or Tecplot,"
                    + " or numbered CSV files with coordinates. A plain table needs a CSV reader.");
        }
        SimulationTable runs = table(paths, sources, reading);
        runs.check();
        return runs;
    }

    private static SimulationTable table(List<Path> paths, List<SolverFile> sources, SolverContext reading) {
        String others = paths.size() > 1 ? " and " + Text.count(paths.size() - 1L, "other") : "";
        return new SimulationTable(paths.get(0) + others, RunFinder.find(sources, reading), reading);
    }

    private boolean mayBeRuns(List<Path> paths) {
        return !paths.isEmpty()
                && paths.stream().allMatch(path -> Files.isDirectory(path) || Files.isRegularFile(path))
                && (paths.size() > 1 || Files.isDirectory(paths.get(0)) || isSolverFile(paths.get(0)));
    }

    private boolean fits(Path file, SolverContext reading, boolean wide) {
        if (!SolverFormat.of(file).map(SolverFormat::resemblesTable).orElse(true)) {
            return false;
        }
        Wanted wanted = reading.wanted;
        List<String> needed = Stream.concat(
                        Stream.ofNullable(wanted.time()), wide ? Stream.empty() : wanted.values().stream())
                .toList();
        return needed.isEmpty() ? context.dialect().headerLine() != null : has(file, needed, reading);
    }

    /** A solver's own reader knows more than that of plain tables, unless the user has added samples or names a header. */
    private boolean isUnedited(List<Path> tables, SolverContext reading) {
        String sample = reading.wanted.sample();
        return context.dialect().headerLine() == null
                && tables.stream().allMatch(SolverFiles::isSolverFile)
                && (sample == null || !has(tables.get(0), List.of(sample), reading));
    }

    /** A table of places to predict at has no values, and may lie beside anything. */
    private static boolean isQuery(Path table, Set<Path> solverFiles, SolverContext reading) {
        Wanted wanted = reading.wanted;
        return !solverFiles.contains(table)
                && !isSolverFile(table)
                && has(
                        table,
                        Stream.concat(Stream.ofNullable(wanted.time()), wanted.space().stream())
                                .toList(),
                        reading);
    }

    private static boolean has(Path file, List<String> columns, SolverContext reading) {
        return reading.peek(file, reading.wanted)
                .map(table -> reading.wanted.bind(table.schema()))
                .filter(schema -> columns.stream().allMatch(name -> schema.find(name) >= 0))
                .isPresent();
    }
}
