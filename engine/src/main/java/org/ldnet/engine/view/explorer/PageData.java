package org.ldnet.engine.view.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.program.Program;
import org.ldnet.engine.view.chart.Axis;

/**
 * What explorer.js reads. All is in the user's units.
 *
 * @param good false if the verdict calls for care
 * @param sample the name of the column that tells downloaded scenarios apart
 * @param time without a name for a steady model
 * @param level what the intervals are called
 * @param longest the longest duration that the page runs
 */
public record PageData(
        String title,
        String verdict,
        boolean good,
        String sample,
        Axis time,
        List<Axis> axes,
        List<String> pointInputs,
        List<Input> inputs,
        List<Output> outputs,
        String level,
        List<Program> programs,
        Covered covered,
        double longest,
        List<Places> places,
        List<Run> runs,
        List<String> notes) {

    /**
     * An input column and its range in training.
     *
     * @param first the number of its signal; each of its categories has one, from there on
     * @param constant whether it is a number that never changes within a run
     */
    public record Input(
            String name, int first, double min, double max, boolean constant, boolean hold, List<String> categories) {}

    /** An output, with what gives its intervals if the model has them. */
    public record Output(String name, @Nullable Spread spread) {}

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
     * @param places the number of its points among the study's
     * @param start the states of each member in turn
     */
    public record Run(
            String name,
            double origin,
            double duration,
            int places,
            List<Signal> signals,
            double[] start,
            Observed observed) {}

    /** Some of a run's observations: each output as {@code [time][point]}, flat, with NaN for a gap. */
    public record Observed(double[] times, float[][] values) {}
}
