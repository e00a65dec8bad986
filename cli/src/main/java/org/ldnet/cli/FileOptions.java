package org.ldnet.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.FormatOptions;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.simulation.SimulationTable;
import org.ldnet.engine.io.simulation.SolverFiles;
import org.ldnet.engine.io.simulation.SolverOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how files are read, and the reading itself: one file, several, or a folder; long or wide. */
final class FileOptions {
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

    @Option(
            names = "--" + SimulationReader.MAX_POINTS_KEY,
            paramLabel = "N",
            description = SimulationReader.MAX_POINTS_HELP)
    private int maxPoints;

    @Option(
            names = "--" + SimulationReader.EVERY_NTH_KEY,
            paramLabel = "N",
            description = SimulationReader.EVERY_NTH_HELP)
    private int everyNth = 1;

    @Option(
            names = "--" + SimulationReader.TIME_PER_NUMBER_KEY,
            paramLabel = "X",
            description = SimulationReader.TIME_PER_NUMBER_HELP)
    private double timePerNumber = 1;

    @Option(names = "--" + SimulationReader.CELL_DATA_KEY, description = SimulationReader.CELL_DATA_HELP)
    private boolean cellData;

    @Option(
            names = "--" + SimulationReader.PART_KEY,
            paramLabel = "NAME",
            description = SimulationReader.PART_HELP,
            converter = Names.Converter.class)
    private List<Names> parts = new ArrayList<>();

    @Mixin
    private final TagOptions tags = new TagOptions();

    @Mixin
    final FormatOptions format = new FormatOptions();

    /** Opens files and folders as one table. */
    Table open(List<Path> paths, Wanted wanted, Console console) {
        SolverOptions options =
                new SolverOptions(maxPoints, everyNth, timePerNumber, cellData, filePerSample, Names.all(parts));
        ReadContext context = format.context(console::warn);
        SolverFiles files = new SolverFiles(context, options, console::progress);
        return tags.files(context)
                .map(tagged -> tagged.widen(files.open(paths, tagged.wanted(wanted), isWide()), wanted))
                .orElseGet(() -> files.open(paths, wanted, isWide()));
    }

    /** Opens a table of inputs, if one is given. */
    @Nullable
    Table openInputs(List<Path> paths, Wanted wanted, Console console) {
        if (paths.isEmpty()) {
            return null;
        }
        return tags.files(format.context(console::warn))
                .map(tagged -> tagged.openInputs(reader(console), paths, wanted))
                .orElseGet(() -> reader(console).openInputs(paths, wanted));
    }

    private boolean isWide() {
        return locations != null || !wide.isEmpty();
    }

    private TableFiles reader(Console console) {
        return new TableFiles(format.context(console::warn), filePerSample);
    }

    /** Which columns of a table are locations; null if it is a long table. */
    @Nullable
    WideTable wide(Table observations, List<String> space, List<String> outputs, Console console) {
        Schema schema = observations.schema();
        if (isWide() && observations instanceof SimulationTable) {
            console.warn(schema.name() + " gives its own coordinates, so --wide and --locations are not used.");
            return null;
        }
        List<List<String>> columns = WideTable.matching(schema, Names.all(wide));
        if (locations != null) {
            Table table = reader(console).open(locations, Wanted.columns(space));
            return WideTable.byLocations(
                    space,
                    outputs,
                    table,
                    columns.stream().flatMap(List::stream).toList());
        }
        return columns.isEmpty() ? null : WideTable.byNames(space, outputs, columns);
    }

    /** Opens readings as a long table, which they may be although the query is wide. */
    Table openReadings(List<Path> paths, Roles roles, Console console) {
        Table table = open(paths, Wanted.observations(roles).orEmpty(), console);
        Schema schema = roles.bind(table.schema());
        boolean isLong = roles.outputs().stream().anyMatch(name -> schema.find(name) >= 0);
        WideTable layout = isLong ? null : wide(table, roles.pointColumns(), roles.outputs(), console);
        return layout == null ? table : layout.toLong(roles.bind(table));
    }

    /** Opens a query as a long table. It may lack the outputs. */
    Table openQuery(List<Path> paths, Roles roles, Console console) {
        Table table = open(paths, Wanted.observations(roles), console);
        WideTable layout = wide(table, roles.pointColumns(), roles.outputs(), console);
        return layout == null ? table : layout.toQuery(roles.bind(table));
    }

    /** Opens observations as a long table. */
    Table openLong(List<Path> paths, Roles roles, Console console) {
        Table table = open(paths, Wanted.observations(roles), console);
        WideTable layout = wide(table, roles.pointColumns(), roles.outputs(), console);
        return layout == null ? table : layout.toLong(roles.bind(table));
    }
}
