package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;

/**
 * What drives one run of an ODE: its inputs at every stage of every step, and where it starts. Two forcings are equal
 * only if they are the same object.
 */
public final class Forcing {
    /** A starting state: either given, or learned from some features. What is not used is empty. */
    public record Start(double[] state, double[] features) {
        public static final Start ZERO = new Start(new double[0], new double[0]);

        public static Start at(double[] state) {
            return new Start(state, new double[0]);
        }
    }

    final int steps;

    /** {@code [step][stage][input]}, flat. */
    final double[] inputs;

    private final Ode ode;
    private final List<ScaledSignal> signals;
    private final long firstStep;
    private final Start start;

    /** Steps are numbered on the signals' clock. */
    public Forcing(Ode ode, List<ScaledSignal> signals, long firstStep, int steps, Start start) {
        this(
                ode,
                signals,
                firstStep,
                steps,
                start,
                new double[steps * ode.scheme().stages() * ode.inputs()]);
        int stride = ode.scheme().stages() * ode.inputs();
        forEachTerm((signal, place, term) -> {
            ScaledSignal read = signals.get(signal);
            for (int step = 0; step < steps; step++) {
                inputs[step * stride + place] += term.weight() * term.read(read, firstStep + step, ode.dt());
            }
        });
    }

    private Forcing(Ode ode, List<ScaledSignal> signals, long firstStep, int steps, Start start, double[] inputs) {
        this.ode = ode;
        this.signals = signals;
        this.firstStep = firstStep;
        this.steps = steps;
        this.start = start;
        this.inputs = inputs;
    }

    /** The same inputs from another start. */
    public Forcing from(Start other) {
        return new Forcing(ode, signals, firstStep, steps, other, inputs);
    }

    public List<ScaledSignal> signals() {
        return signals;
    }

    public long firstStep() {
        return firstStep;
    }

    public int steps() {
        return steps;
    }

    public Start start() {
        return start;
    }

    /** What the vector field reads in a step's first stage. */
    public double[] inputs(int step) {
        int first = step * ode.scheme().stages() * ode.inputs();
        return Arrays.copyOfRange(inputs, first, first + ode.inputs());
    }

    /** How many numbers this holds. */
    public int size() {
        return inputs.length;
    }

    /** Carries some quantity's derivative by the stages' inputs back to each signal's knots, and adds it. */
    void pullBack(double[] byInput, double[][] byKnot) {
        int stride = ode.scheme().stages() * ode.inputs();
        forEachTerm((signal, place, term) -> {
            ScaledSignal read = signals.get(signal);
            for (int step = 0; step < steps; step++) {
                double factor = term.weight() * byInput[step * stride + place];
                read.pullBack(
                        term.start(read, firstStep + step, ode.dt()),
                        term.end(read, firstStep + step, ode.dt()),
                        factor,
                        byKnot[signal]);
            }
        });
    }

    private interface TermVisitor {
        /** The place is that of the input among one step's. */
        void visit(int signal, int place, Reading.Term term);
    }

    private void forEachTerm(TermVisitor visitor) {
        int place = 0;
        for (List<Reading> stage : ode.scheme().readings()) {
            for (Reading reading : stage) {
                for (int signal = 0; signal < signals.size(); signal++, place++) {
                    for (Reading.Term term : reading.terms()) {
                        visitor.visit(signal, place, term);
                    }
                }
            }
        }
    }
}
