package org.ldnet.engine.fitting.loss;

import java.util.Arrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/** Two terms at the same points, which then share one pass through the decoder. The first one's residuals come first. */
record JointTerm(Term first, Term second) implements Term {
    @Override
    public int residuals() {
        return first.residuals() + second.residuals();
    }

    @Override
    public void evaluate(double[][][] outputs, int count, double[][] residuals) {
        first.evaluate(outputs, count, residuals);
        second.evaluate(outputs, count, ofSecond(residuals));
    }

    @Override
    public void pullBack(double[][][] outputs, double[][] factors, int count, double[][][] byOutput) {
        double[][] more = new double[byOutput[0].length][count];
        first.pullBack(outputs, factors, count, byOutput);
        second.pullBack(outputs, ofSecond(factors), count, new double[][][] {more});
        for (int output = 0; output < more.length; output++) {
            Kernels.add(byOutput[0][output], 1, more[output], count);
        }
    }

    private double[][] ofSecond(double[][] rows) {
        return Arrays.copyOfRange(rows, first.residuals(), residuals());
    }
}
