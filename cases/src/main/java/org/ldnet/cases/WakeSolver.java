package org.ldnet.cases;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.ldnet.engine.data.Signal;

/**
 * The complex Ginzburg-Landau model of the wake behind a cylinder, A' = −ν Aₓ + γ Aₓₓ + μ A − λ |A|² A, where the local
 * growth rate μ rises with the Reynolds number and falls with x². It has fourth-order differences in space and the
 * classical Runge-Kutta method in time. A state holds the real and the imaginary part of A at each node in turn.
 */
final class WakeSolver implements FirstOrderDifferentialEquations {
    static final Complex ADVECTION = new Complex(2, 0.4);
    static final Complex DIFFUSION = new Complex(1, -1);
    static final Complex SATURATION = new Complex(1, 0.5);

    /** A is held at zero on the two outermost nodes at each end. */
    static final double LEFT = -20;

    static final double RIGHT = 30;

    private final Signal reynolds;
    private final double spacing;
    private final ClassicalRungeKuttaIntegrator integrator;

    /** The weights of the nodes from two before to two after, in −ν Aₓ + γ Aₓₓ. */
    private final Complex[] stencil = new Complex[5];

    private final double[] state;
    private double time;

    /** Starts from a small bump of this height at x = 0. */
    WakeSolver(Signal reynolds, double disturbance, double spacing) {
        this.reynolds = reynolds;
        this.spacing = spacing;
        integrator = new ClassicalRungeKuttaIntegrator(spacing * spacing / 4);
        double[] first = {1, -8, 0, 8, -1};
        double[] second = {-1, 16, -30, 16, -1};
        for (int i = 0; i < stencil.length; i++) {
            stencil[i] = DIFFUSION
                    .multiply(second[i] / (12 * spacing * spacing))
                    .subtract(ADVECTION.multiply(first[i] / (12 * spacing)));
        }
        state = new double[2 * (node(RIGHT) + 1)];
        for (int node = 2; node < node(RIGHT) - 1; node++) {
            double x = LEFT + node * spacing;
            state[2 * node] = disturbance * Math.exp(-x * x / 4);
        }
    }

    /** μ. Its constant puts the onset of the oscillation at a Reynolds number of 47, as behind a cylinder. */
    static double localGrowth(double reynolds, double x) {
        return 0.3577 + (reynolds - 47) / 200 - x * x / 200;
    }

    void advanceTo(double later) {
        if (later > time) {
            integrator.integrate(this, time, state, later, state);
            time = later;
        }
    }

    /** A at the node nearest to x. */
    Complex amplitude(double x) {
        return new Complex(state[2 * node(x)], state[2 * node(x) + 1]);
    }

    @Override
    public int getDimension() {
        return state.length;
    }

    @Override
    public void computeDerivatives(double t, double[] a, double[] rate) {
        double reynoldsNow = reynolds.at(t);
        for (int node = 2; node < a.length / 2 - 2; node++) {
            double re = a[2 * node];
            double im = a[2 * node + 1];
            double energy = re * re + im * im;
            double growth = localGrowth(reynoldsNow, LEFT + node * spacing) - SATURATION.getReal() * energy;
            double turn = -SATURATION.getImaginary() * energy;
            double rateRe = growth * re - turn * im;
            double rateIm = growth * im + turn * re;
            for (int i = 0; i < stencil.length; i++) {
                int other = 2 * (node + i - 2);
                rateRe += stencil[i].getReal() * a[other] - stencil[i].getImaginary() * a[other + 1];
                rateIm += stencil[i].getReal() * a[other + 1] + stencil[i].getImaginary() * a[other];
            }
            rate[2 * node] = rateRe;
            rate[2 * node + 1] = rateIm;
        }
    }

    private int node(double x) {
        return (int) Math.round((x - LEFT) / spacing);
    }
}
