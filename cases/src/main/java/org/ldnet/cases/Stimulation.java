package org.ldnet.cases;

import java.util.List;
import org.ldnet.engine.data.Signal;

/** Steps a solver of the Aliev-Panfilov model through its two stimuli. Until the first pulse, the fibre is at rest. */
final class Stimulation {
    /** One step of a solver, with the stimuli that last through it. */
    interface Step {
        void advance(double firstStimulus, double secondStimulus);
    }

    private final List<Signal> inputs;
    private final Step solver;
    private int done;
    private boolean excited;

    Stimulation(List<Signal> inputs, Step solver) {
        this.inputs = inputs;
        this.solver = solver;
    }

    boolean isExcited() {
        return excited;
    }

    void advanceTo(double milliseconds) {
        for (; done < Math.round(milliseconds * AlievPanfilovProblem.STEPS_PER_MS); done++) {
            double middle = (done + 0.5) / AlievPanfilovProblem.STEPS_PER_MS;
            double first = inputs.get(0).at(middle);
            double second = inputs.get(1).at(middle);
            excited |= first != 0 || second != 0;
            if (excited) {
                solver.advance(first, second);
            }
        }
    }
}
