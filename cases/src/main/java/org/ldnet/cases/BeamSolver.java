package org.ldnet.cases;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * An Euler-Bernoulli beam of unit length and mass, pinned at both ends and pushed at one point. It has cubic Hermite
 * elements and Rayleigh damping, and is stepped by the trapezoidal rule (Newmark's average acceleration).
 *
 * <p>A state holds the nodes' deflections and slopes, then their velocities, then the force and its rate of change.
 */
final class BeamSolver {
    static final int ELEMENTS = 20;
    static final int FORCED_NODE = 4;

    /** The bending stiffness that puts mode n at n² cycles per unit of time. */
    static final double STIFFNESS = 4 / (Math.PI * Math.PI);

    /** With {@link #STIFFNESS_DAMPING}, this gives modes 1 and 3 a damping ratio of 2%. */
    static final double MASS_DAMPING = 0.072 * Math.PI;

    static final double STIFFNESS_DAMPING = 0.002 / Math.PI;

    private static final int STEPS_PER_INTERVAL = 256;
    private static final int UNKNOWNS = 2 * ELEMENTS;
    private static final int FORCE = 2 * UNKNOWNS;
    private static final int FORCE_RATE = FORCE + 1;
    private static final int SIZE = FORCE_RATE + 1;

    // An element's matrices, for slopes that are multiplied by its length.
    private static final double[][] ELEMENT_MASS = {
        {156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}
    };
    private static final double[][] ELEMENT_STIFFNESS = {
        {12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}
    };

    private final double interval;
    private final RealMatrix transition;

    /** The beam is linear, so all the steps of an interval are one matrix. */
    BeamSolver(double interval) {
        this.interval = interval;
        RealMatrix halfStep = rates().scalarMultiply(interval / STEPS_PER_INTERVAL / 2);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(SIZE);
        transition = new LUDecomposition(identity.subtract(halfStep))
                .getSolver()
                .solve(identity.add(halfStep))
                .power(STEPS_PER_INTERVAL);
    }

    static double[] rest() {
        return new double[SIZE];
    }

    static double deflection(double[] state, int node) {
        return node == 0 || node == ELEMENTS ? 0 : state[deflectionIndex(node)];
    }

    /** The state one interval later, under a force that goes in a straight line between the two values. */
    double[] advance(double[] state, double forceBefore, double forceAfter) {
        double[] forced = state.clone();
        forced[FORCE] = forceBefore;
        forced[FORCE_RATE] = (forceAfter - forceBefore) / interval;
        return transition.operate(forced);
    }

    /** The matrix that gives a state's derivative in time. */
    private static RealMatrix rates() {
        double length = 1.0 / ELEMENTS;
        RealMatrix inverseMass = MatrixUtils.inverse(assemble(ELEMENT_MASS, length / 420));
        RealMatrix spring = inverseMass.multiply(assemble(ELEMENT_STIFFNESS, -STIFFNESS / Math.pow(length, 3)));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(UNKNOWNS);
        RealMatrix damper = spring.scalarMultiply(STIFFNESS_DAMPING).subtract(identity.scalarMultiply(MASS_DAMPING));
        RealMatrix rates = MatrixUtils.createRealMatrix(SIZE, SIZE);
        rates.setSubMatrix(identity.getData(), 0, UNKNOWNS);
        rates.setSubMatrix(spring.getData(), UNKNOWNS, 0);
        rates.setSubMatrix(damper.getData(), UNKNOWNS, UNKNOWNS);
        rates.setSubMatrix(
                inverseMass.getColumnMatrix(deflectionIndex(FORCED_NODE)).getData(), UNKNOWNS, FORCE);
        rates.setEntry(FORCE, FORCE_RATE, 1);
        return rates;
    }

    /** The whole beam's matrix, without the deflections of the two pinned ends. */
    private static RealMatrix assemble(double[][] element, double factor) {
        RealMatrix whole = MatrixUtils.createRealMatrix(UNKNOWNS + 2, UNKNOWNS + 2);
        for (int first = 0; first < UNKNOWNS; first += 2) {
            for (int row = 0; row < 4; row++) {
                for (int column = 0; column < 4; column++) {
                    whole.addToEntry(first + row, first + column, factor * element[row][column]);
                }
            }
        }
        int[] free = IntStream.range(1, UNKNOWNS + 2).filter(i -> i != UNKNOWNS).toArray();
        return whole.getSubMatrix(free, free);
    }

    private static int deflectionIndex(int node) {
        return 2 * node - 1;
    }
}
