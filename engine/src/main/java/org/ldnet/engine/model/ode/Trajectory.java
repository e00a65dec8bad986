package org.ldnet.engine.model.ode;

/**
 * The states that a forcing and some weights give.
 *
 * @param states {@code [step][state]}, flat
 * @param staged the states at which the stages evaluated the vector field: {@code [step][stage][state]}, flat
 */
public record Trajectory(Forcing forcing, double[] states, double[] staged) {
    /** Puts the vector field's arguments at a stage, counted over all steps, into a lane. */
    void gather(int stage, int stateCount, double[][] arguments, int lane) {
        for (int a = 0; a < stateCount; a++) {
            arguments[a][lane] = staged[stage * stateCount + a];
        }
        gatherInputs(stage, stateCount, arguments, lane);
    }

    void gatherInputs(int stage, int stateCount, double[][] arguments, int lane) {
        int inputs = arguments.length - stateCount;
        for (int input = 0; input < inputs; input++) {
            arguments[stateCount + input][lane] = forcing.inputs[stage * inputs + input];
        }
    }
}
