package org.ldnet.engine.numerics.kernel;

/**
 * The hyperbolic tangent to 1e-15 from arithmetic alone, which the vectoriser takes: a minimax fraction p/q of degrees 7 and
 * 8 for tanh(x/4), then the double-angle rule twice on the pair (p, q), which leaves one division.
 */
public final class Tanh {
    /** The fraction holds up to here, and beyond it the tangent rounds to one. */
    static final double REACH = 19;

    private Tanh() {}

    public static double of(double x) {
        return within(Math.abs(x) > REACH ? Math.copySign(REACH, x) : x);
    }

    public static void apply(double[] values, int count) {
        if (count < Kernels.SHORT * Kernels.SHORT) {
            for (int i = 0; i < count; i++) {
                values[i] = of(values[i]);
            }
            return;
        }
        // Two short loops are up to a third quicker than one that does both.
        for (int i = 0; i < count; i++) {
            values[i] = Math.max(-REACH, Math.min(REACH, values[i]));
        }
        applyWithin(values, count);
    }

    /** The same results a fifth sooner, for values that are known to lie within the reach. */
    static void applyWithin(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = within(values[i]);
        }
    }

    /** Loops are vectorised only if this is inlined, so it must stay under the launchers' FreqInlineSize, in bytes. */
    private static double within(double x) {
        double s = x * x;
        double p = Math.fma(1.046210500841967e-9, s, 3.301867538875676e-6);
        p = x * Math.fma(Math.fma(p, s, 0.0020784592748669924), s, 0.25);
        double q = Math.fma(7.0865533440464175e-12, s, 7.435295713668034e-8);
        q = Math.fma(Math.fma(Math.fma(q, s, 9.960685417316609e-5), s, 0.02914717043280056), s, 1);
        double p2 = (p + p) * q;
        double q2 = Math.fma(p, p, q * q);
        return (p2 + p2) * q2 / Math.fma(p2, p2, q2 * q2);
    }

    /** Multiplies by the slope of tanh, given its values. */
    public static void timesSlope(double[] values, double[] tanh, int count) {
        for (int i = 0; i < count; i++) {
            values[i] *= Math.fma(-tanh[i], tanh[i], 1);
        }
    }
}
