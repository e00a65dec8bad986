package org.ldnet.engine.program;

import java.util.List;
import org.ldnet.engine.model.Member;

/**
 * One LDNet as three routines on one array of numbers. The caller writes the arguments that a routine reads, runs it,
 * and reads its result. All is in the user's units, and time counts from the start of the run.
 *
 * @param dt the time step
 * @param intervals the parts of a step over which it reads the input signals
 * @param memory the array before the first call
 * @param start gives the starting state, from the observations
 * @param step gives the state one step later, from the state, the time at which the step starts, the means and the origin
 * @param decode gives the outputs, from the state, the time, the inputs, the origin and the point. Between two steps, the state
 *     lies on the straight line that joins theirs. With a table of modes it gives the coefficients instead, and reads no point.
 */
public record Program(
        double dt,
        List<Interval> intervals,
        double[] memory,
        Arguments arguments,
        Routine start,
        Routine step,
        Routine decode) {

    /** Two shares of a step. If they are equal, a signal's mean over the interval is its value there. */
    public record Interval(double from, double to) {}

    /**
     * Where the caller writes.
     *
     * @param observations {@code [output][point]} at time zero; empty unless the model starts from observations
     * @param origin the {@link StartTime}; empty unless the model has cycles
     * @param means {@code [interval][signal]}
     * @param inputs each signal's value
     * @param point the coordinates, then any point inputs
     */
    public record Arguments(
            Span observations, Span origin, Span state, Span time, Span means, Span inputs, Span point) {}

    /** The points, as {@code [point][axis]}, are those of the {@link FirstObservations}. */
    public static Program of(Member member, double[][] observed) {
        return new Translation(
                        member, new FirstObservations(member.architecture().domain(), observed))
                .program();
    }
}
