package org.ldnet.cases;

import org.apache.commons.math3.complex.Complex;
import org.ldnet.engine.data.Signal;

/**
 * Solves z_t − μ1 z_xx − μ2 z_x + μ3 z = A cos(2πFx − P) on the periodic interval (−1, 1), as a Fourier series.
 *
 * <p>The forcing's coefficients are known in closed form. Each mode's decay and drift are integrated exactly, and its
 * forcing as a parabola over the step, which is of fourth order.
 */
final class AdrSolver {
    /** The field is read at the ends of this many equal intervals. */
    static final int INTERVALS = 100;

    private static final double[] COS = new double[INTERVALS];
    private static final double[] SIN = new double[INTERVALS];

    static {
        for (int i = 0; i < INTERVALS; i++) {
            COS[i] = Math.cos(2 * Math.PI * i / INTERVALS);
            SIN[i] = Math.sin(2 * Math.PI * i / INTERVALS);
        }
    }

    /** The paper's μ1, μ2 and μ3. */
    record Medium(double diffusion, double advection, double reaction) {}

    /** The paper's A(t), F(t) and P(t). */
    record Forcing(Signal amplitude, Signal frequency, Signal phase) {}

    private final Forcing forcing;
    private final double step;

    /** Per mode, the factor on its state, then on its forcing at the start, middle and end of a step. */
    private final Complex[][] factors;

    /** The coefficients of exp(ikπx) from k = 0 on. */
    private final double[] real;

    private final double[] imaginary;
    private int steps;

    /** Starts from {@code start} · cos πx and keeps the wave numbers up to {@code modes} · π. */
    AdrSolver(Medium medium, Forcing forcing, double start, int modes, double step) {
        this.forcing = forcing;
        this.step = step;
        real = new double[modes + 1];
        imaginary = new double[modes + 1];
        real[1] = start / 2;
        factors = new Complex[modes + 1][];
        for (int k = 0; k <= modes; k++) {
            double wave = k * Math.PI;
            Complex rate =
                    new Complex(-medium.diffusion() * wave * wave - medium.reaction(), medium.advection() * wave);
            factors[k] = factors(rate.multiply(step), step);
        }
    }

    int steps() {
        return steps;
    }

    void advance() {
        for (int k = 0; k < real.length; k++) {
            Complex decay = factors[k][0];
            double before = real[k];
            real[k] = decay.getReal() * before - decay.getImaginary() * imaginary[k];
            imaginary[k] = decay.getReal() * imaginary[k] + decay.getImaginary() * before;
        }
        for (int node = 0; node < 3; node++) {
            addForcing((steps + node / 2.0) * step, node + 1);
        }
        steps++;
    }

    /** The field at x = −1, −0.98, …, 1. */
    double[] field() {
        // Modes that are INTERVALS apart take the same values on this grid, so they are summed first.
        int distinct = Math.min(real.length, INTERVALS);
        double[] cosines = new double[distinct];
        double[] sines = new double[distinct];
        for (int k = 0; k < real.length; k++) {
            double weight = (k == 0 ? 1 : 2) * (k % 2 == 0 ? 1 : -1);
            cosines[k % INTERVALS] += weight * real[k];
            sines[k % INTERVALS] -= weight * imaginary[k];
        }
        double[] field = new double[INTERVALS + 1];
        for (int k = 0; k < distinct; k++) {
            for (int point = 0; point <= INTERVALS; point++) {
                int angle = k * point % INTERVALS;
                field[point] += cosines[k] * COS[angle] + sines[k] * SIN[angle];
            }
        }
        return field;
    }

    private void addForcing(double time, int factor) {
        double half = forcing.amplitude().at(time) / 2;
        double even = half * Math.cos(forcing.phase().at(time));
        double odd = half * Math.sin(forcing.phase().at(time));
        double wave = 2 * Math.PI * forcing.frequency().at(time);
        double sine = Math.sin(wave);
        for (int k = 0; k < real.length; k++) {
            double below = sinc(sine, wave - k * Math.PI);
            double above = sinc(sine, wave + k * Math.PI);
            double re = even * (above + below);
            double im = odd * (above - below);
            Complex weight = factors[k][factor];
            real[k] += weight.getReal() * re - weight.getImaginary() * im;
            imaginary[k] += weight.getReal() * im + weight.getImaginary() * re;
            sine = -sine;
        }
    }

    /** sin(x) / x, given a sine that is accurate except near zero. */
    private static double sinc(double sine, double x) {
        if (Math.abs(x) > 1) {
            return sine / x;
        }
        return x == 0 ? 1 : Math.sin(x) / x;
    }

    private static Complex[] factors(Complex z, double step) {
        Complex phi1 = phi(1, z).multiply(step);
        Complex phi2 = phi(2, z).multiply(step);
        Complex phi3 = phi(3, z).multiply(step);
        return new Complex[] {
            z.exp(),
            phi1.subtract(phi2.multiply(3)).add(phi3.multiply(4)),
            phi2.multiply(4).subtract(phi3.multiply(8)),
            phi3.multiply(4).subtract(phi2)
        };
    }

    /** The sum over j of z^j / (j + order)!. The closed form cancels near zero, where the series is used. */
    private static Complex phi(int order, Complex z) {
        double factorial = 1;
        Complex closed = z.exp();
        for (int j = 1; j <= order; j++) {
            closed = closed.subtract(1 / factorial).divide(z);
            factorial *= j;
        }
        if (z.abs() > 1) {
            return closed;
        }
        Complex series = Complex.ONE;
        for (int j = 20; j >= 1; j--) {
            series = series.multiply(z).divide(order + j).add(1);
        }
        return series.divide(factorial);
    }
}
