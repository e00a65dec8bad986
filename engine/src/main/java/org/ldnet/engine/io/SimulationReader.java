package org.ldnet.engine.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.simulation.SimulationTable;
import org.ldnet.engine.io.simulation.SolverFiles;
import org.ldnet.engine.io.simulation.SolverOptions;

/**
 * Opens solvers' files as one long table: a sample for each run, the time, the coordinates, and then the fields. Rows
 * are read when they are needed. Immutable: each option gives a new reader.
 */
public final class SimulationReader {
    public static final String MAX_POINTS_KEY = "max-points";
    public static final String MAX_POINTS_HELP =
            "Thins a solver's mesh to at most this many points, the same at each time:"
                    + " those of each run's extremes, and others taken evenly from its list. 0 keeps all. Training needs no"
                    + " thinning unless memory is short.";
    public static final String EVERY_NTH_KEY = "every-nth-time";
    public static final String EVERY_NTH_HELP = "Keeps the first time of a solver's run, and then one in so many.";
    public static final String TIME_PER_NUMBER_KEY = "time-per-number";
    public static final String TIME_PER_NUMBER_HELP = "For files whose only clock is a number in their names:"
            + " the time that passes as that number goes up by one.";
    public static final String CELL_DATA_KEY = "cell-data";
    public static final String CELL_DATA_HELP =
            "Where a VTK file has a field at both points and cells, reads it at the cells' centres.";

    public static final String PART_KEY = "part";
    public static final String PART_HELP = "The parts of a case to read, such as internal or inlet, with commas between"
            + " them. By default all but OpenFOAM's patches.";

    private final String sample;
    private final String time;
    private final SolverOptions options;

    public SimulationReader() {
        this("sample", "time", SolverOptions.DEFAULT);
    }

    private SimulationReader(String sample, String time, SolverOptions options) {
        this.sample = sample;
        this.time = time;
        this.options = options;
    }

    /** What the first two columns are called, so that they match a table of inputs. */
    public SimulationReader columns(String sampleName, String timeName) {
        if (sampleName.isBlank() || timeName.isBlank() || sampleName.strip().equals(timeName.strip())) {
            throw new BadInputException(
                    "The sample column and the time column each need a name of their own. Give two, such as sample and time.");
        }
        return new SimulationReader(sampleName.strip(), timeName.strip(), options);
    }

    /** See {@link #MAX_POINTS_HELP} and {@link #EVERY_NTH_HELP}. */
    public SimulationReader thinned(int maxPoints, int everyNth) {
        return with(new SolverOptions(
                maxPoints,
                everyNth,
                options.timePerNumber(),
                options.cellData(),
                options.filePerSample(),
                options.parts()));
    }

    public SimulationReader timePerNumber(double step) {
        return with(new SolverOptions(
                options.maxPoints(),
                options.everyNth(),
                step,
                options.cellData(),
                options.filePerSample(),
                options.parts()));
    }

    public SimulationReader cellData(boolean preferred) {
        return with(new SolverOptions(
                options.maxPoints(),
                options.everyNth(),
                options.timePerNumber(),
                preferred,
                options.filePerSample(),
                options.parts()));
    }

    /** Takes each file as a run, even where names or folders are numbered like the steps of one run. */
    public SimulationReader filePerSample(boolean wanted) {
        return with(new SolverOptions(
                options.maxPoints(),
                options.everyNth(),
                options.timePerNumber(),
                options.cellData(),
                wanted,
                options.parts()));
    }

    /** See {@link #PART_HELP}. */
    public SimulationReader parts(List<String> names) {
        return with(new SolverOptions(
                options.maxPoints(),
                options.everyNth(),
                options.timePerNumber(),
                options.cellData(),
                options.filePerSample(),
                names));
    }

    private SimulationReader with(SolverOptions other) {
        return new SimulationReader(sample, time, other);
    }

    /** Opens files and folders. The warnings are sentences about what was left out or assumed; some come as rows are read. */
    public Table read(List<Path> paths, Consumer<String> warnings) {
        return open(paths, warnings, ReadProgress.NONE);
    }

    private SimulationTable open(List<Path> paths, Consumer<String> warnings, ReadProgress progress) {
        return new SolverFiles(SolverFiles.plainContext(warnings), options, progress).openAll(paths, sample, time);
    }

    /**
     * Reads runs on one mesh, and compresses them.
     *
     * @param fields those to keep; none for all
     */
    public MeshRuns compress(List<Path> paths, List<String> fields, Consumer<String> warnings, ReadProgress progress) {
        return MeshRuns.of(open(paths, warnings, progress), fields, warnings, progress);
    }
}
