package org.ldnet.engine.fitting;

import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.Adam;
import org.ldnet.engine.numerics.optimizer.Bfgs;
import org.ldnet.engine.numerics.optimizer.LevenbergMarquardt;
import org.ldnet.engine.numerics.optimizer.Stepper;
import org.ldnet.engine.settings.TrainingSettings;

/** The optimiser that the settings and the number of weights come to, and how much each of its steps needs and does. */
public enum OptimizerChoice {
    LEVENBERG_MARQUARDT(1, 3),
    BFGS(10, 16),
    PAPER(10, MiniBatch.MOST_ROWS),
    ADAM(30, 1);

    /** The most weights for which J'J is formed, and for which BFGS keeps its whole matrix. */
    static final int MOST_DENSE_WEIGHTS = 6000;

    private static final int LEAST_ROWS = 1024;

    private final int pace;
    private final int rowsPerWeight;

    OptimizerChoice(int pace, int rowsPerWeight) {
        this.pace = pace;
        this.rowsPerWeight = rowsPerWeight;
    }

    public static OptimizerChoice of(Architecture architecture) {
        return switch (architecture.settings().value(TrainingSettings.OPTIMIZER)) {
            case AUTO, LM -> architecture.weights() <= MOST_DENSE_WEIGHTS ? LEVENBERG_MARQUARDT : BFGS;
            case BFGS -> BFGS;
            case PAPER -> PAPER;
            case ADAM -> ADAM;
        };
    }

    /** How many of this method's steps take the place of this many Levenberg-Marquardt steps in a schedule. */
    public int steps(int gaussNewtonSteps) {
        return pace * gaussNewtonSteps;
    }

    /** BFGS needs Adam to find a valley first. Levenberg-Marquardt ends in better ones without it. */
    boolean needsWarmUp() {
        return this == BFGS || this == PAPER;
    }

    int firstRows(Architecture architecture) {
        if (architecture.modes().isPresent()) {
            // A row tells about all its modes' weights at once.
            return 4 * LEAST_ROWS;
        }
        // A linear path comes to a low error in few steps, which the noise of a small batch would undo.
        int more = architecture.hasLinearPath() ? 2 : 1;
        long rows = (long) rowsPerWeight * architecture.weights() / architecture.outputs();
        return (int) Math.min(MiniBatch.MOST_ROWS, more * Math.max(LEAST_ROWS, rows));
    }

    int mostRows(Architecture architecture) {
        return (int) Math.min(MiniBatch.MOST_ROWS, 16L * firstRows(architecture));
    }

    /** How many square matrices of the weights exist at once. BFGS keeps one per member between its turns. */
    public int matrices(int weights, int members, int threads) {
        if (this == ADAM || weights > MOST_DENSE_WEIGHTS) {
            return 0;
        }
        return this == LEVENBERG_MARQUARDT ? 2 * Math.min(members, threads) : members;
    }

    Stepper newStepper(int weights, Workers workers) {
        return switch (this) {
            case LEVENBERG_MARQUARDT -> new LevenbergMarquardt(Backend.best(), workers);
            case BFGS ->
                weights <= MOST_DENSE_WEIGHTS ? Bfgs.selfScaled(weights, Backend.best()) : Bfgs.limitedMemory();
            case PAPER -> weights <= MOST_DENSE_WEIGHTS ? Bfgs.dense(weights, Backend.best()) : Bfgs.limitedMemory();
            case ADAM -> new Adam(weights);
        };
    }
}
