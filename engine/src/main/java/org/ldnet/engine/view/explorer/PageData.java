package org.ldnet.engine.view.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.program.Program;
import org.ldnet.engine.view.chart.Axis;

/**
 * What explorer.js reads. All is in the user's units.
 *
 * @param good false if the verdict calls for care
 * @param warnings all that came up while the page was made
 * @param sample the name of the column that tells downloaded scenarios apart
 * @param runColumn the name of the column that gives their runs
 * @param time without a name for a steady model
 * @param level what the intervals are called
 * @param longest the longest duration that the page runs
 * @param restart null unless a prediction starts afresh for each window
 * @param datable whether the reader chooses the date
 * @param opening the scenario that the page opens with, then any pinned one; none for the first run as it is
 */
public record PageData(
        String title,
        String verdict,
        boolean good,
        List<String> warnings,
        String sample,
        String runColumn,
        Axis time,
        List<Axis> axes,
        List<String> pointInputs,
        List<Input> inputs,
        List<Output> outputs,
        List<Range> ranges,
        String level,
        List<Program> programs,
        Covered covered,
        double longest,
        @Nullable Restart restart,
        boolean datable,
        List<Places> places,
        List<Run> runs,
        List<Draft> opening,
        List<String> notes) {

    /**
     * An input column and its range in training.
     *
     * @param first the number of its signal; each of its categories has one, from there on
     * @param constant whether it is a number that never changes within a run
     */
    public record Input(
            String name,
            int first,
            double min,
            double max,
            boolean constant,
            boolean hold,
            Binary binary,
            List<String> categories) {}

    /** Whether an input is a switch, which is 0 or 1. A model knows only its range, and the runs may not tell. */
    public enum Binary {
        NO,
        PERHAPS,
        YES
    }

    /** How a record is cut, which windows.js reads field by field, and the members' states from which each later window's warm-up starts. */
    public record Restart(Windows windows, double[] start) {}

    /** A scenario as a table gives it, with the name of the run whose points and starting state it has. */
    public record Draft(String run, double origin, double duration, List<Signal> signals) {}

    /** An output, with what gives its intervals if the model has them. */
    public record Output(String name, @Nullable Spread spread) {}

    /** An output's in training. */
    public record Range(String name, double min, double max) {}

    /** As in {@link org.ldnet.engine.model.IntervalCalibration}, at one level. */
    public record Spread(double ratio, Signal squares, boolean log, boolean floored) {}

    /** The range of each signal and latent state, the combinations and the duration that count as covered. */
    public record Covered(double[][] signals, Combinations combinations, double[][] states, double duration) {}

    /**
     * Points in ascending order.
     *
     * @param points {@code [axis][point]}, with any point inputs after the coordinates
     * @param names of the sensors; empty if they have none
     * @param triangles three points for each, which form the surface of a mesh
     * @param modes each output's at these points; none unless the model has a table of modes
     */
    public record Places(double[][] points, List<String> names, int[] triangles, List<ModeTable.Basis> modes) {}

    /**
     * Inputs to start from.
     *
     * @param origin the table's time at which the run's clock reads zero
     * @param duration how long it runs at first
     * @param warmUp how much of that is simulated but not shown
     * @param places the number of its points among the study's
     * @param start the states of each member in turn
     */
    public record Run(
            String name,
            double origin,
            double duration,
            double warmUp,
            int places,
            List<Signal> signals,
            double[] start,
            Observed observed) {}

    /** Some of a run's observations: each output as {@code [time][point]}, flat, with NaN for a gap. */
    public record Observed(double[] times, float[][] values) {}
}
