package org.ldnet.engine.fitting.direct;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.linalg.Product;
import org.ldnet.engine.numerics.linalg.Ridge;

/** A ridge regression on some arguments and on a hidden layer's activations. Only these change, so the rest is formed once. */
final class LastLayer {
    private final Slabs arguments;
    private final Slabs wanted;
    private final double[] gram;
    private final double[] moments;

    LastLayer(Slabs arguments, Slabs wanted) {
        this(arguments, wanted, arguments.moments(arguments));
    }

    private LastLayer(Slabs arguments, Slabs wanted, double[] gram) {
        this.arguments = arguments;
        this.wanted = wanted;
        this.gram = gram;
        moments = arguments.moments(wanted);
    }

    /** The same for other targets. */
    LastLayer of(Slabs other) {
        return new LastLayer(arguments, other, gram);
    }

    /**
     * The factors, as {@code [regressor][target]}: of the arguments, the last of which is one, and then of the activations.
     *
     * @param ridge the penalty on the arguments' factors, as {@code alpha} is that on the activations'
     */
    double[] solve(Slabs activations, double ridge, double alpha) {
        int width = arguments.width();
        int hidden = activations.width();
        int size = width + hidden;
        double[] cross = activations.moments(arguments);
        double[] own = activations.moments(activations);
        double[] all = MathArrays.concatenate(moments, activations.moments(wanted));
        double[][] lower = new double[size][size];
        double[][] right = new double[size][];
        for (int i = 0; i < size; i++) {
            if (i < width) {
                System.arraycopy(gram, i * width, lower[i], 0, width);
            } else {
                System.arraycopy(cross, (i - width) * width, lower[i], 0, width);
                System.arraycopy(own, (i - width) * hidden, lower[i], width, hidden);
            }
            right[i] = Arrays.copyOfRange(all, i * wanted.width(), (i + 1) * wanted.width());
        }
        return MathArrays.concatenate(
                Ridge.factor(new Array2DRowRealMatrix(lower, false), i -> penalty(i, ridge, alpha))
                        .getSolver()
                        .solve(new Array2DRowRealMatrix(right, false))
                        .getData());
    }

    /** Of a regressor's squared factors. */
    double penalty(int regressor, double ridge, double alpha) {
        return regressor < arguments.width() - 1 ? ridge : regressor < arguments.width() ? 0 : alpha;
    }

    Slabs residuals(Slabs activations, double[] factors) {
        return wanted.negated()
                .add(arguments, Product.PLAIN, factors)
                .add(activations, Product.PLAIN, ofActivations(factors));
    }

    /** The activations' part of some factors. */
    double[] ofActivations(double[] factors) {
        return Arrays.copyOfRange(factors, moments.length, factors.length);
    }
}
