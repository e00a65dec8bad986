package org.ldnet.engine.io.simulation;

import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/**
 * What the user says about solvers' files.
 *
 * @param maxPoints how many points of each time are kept; 0 for all
 * @param everyNth keeps one time in so many
 * @param timePerNumber the time that passes as the number in a file's name goes up by one
 * @param cellData reads a field from the cells where the points have it too
 * @param parts those of a case to read; none for all but its patches
 */
public record SolverOptions(
        int maxPoints,
        int everyNth,
        double timePerNumber,
        boolean cellData,
        boolean filePerSample,
        List<String> parts) {
    public static final SolverOptions DEFAULT = new SolverOptions(0, 1, 1, false, false, List.of());

    public SolverOptions {
        parts = List.copyOf(parts);
        if (maxPoints < 0) {
            throw new BadInputException(
                    "The most points per time (max-points) cannot be " + maxPoints + ". Give a count, or 0 for all.");
        }
        if (everyNth < 1) {
            throw new BadInputException(
                    "Every nth time (every-nth-time) cannot be " + everyNth + ". Give 1 for all times, or more.");
        }
        if (!(timePerNumber > 0 && Double.isFinite(timePerNumber))) {
            throw new BadInputException("The time per file number (time-per-number) cannot be "
                    + Text.number(timePerNumber) + ". Give a positive length of time.");
        }
    }
}
