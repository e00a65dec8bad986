package org.ldnet.engine.fitting.loss;

/**
 * The paper's goal-oriented term: the distance between v / (epsilon + |v|) as predicted and as observed. A point with a
 * missing component has no direction, and does not count.
 *
 * @param targets {@code [output][point]}
 * @param roots the root of each point's weight, the term's own included
 */
record DirectionTerm(double[][] targets, double[] roots, double epsilon) implements Term {
    @Override
    public int residuals() {
        return targets.length;
    }

    @Override
    public void evaluate(double[][][] outputs, int count, double[][] residuals) {
        double[][] v = outputs[0];
        for (int i = 0; i < count; i++) {
            double observed = epsilon + length(targets, i);
            double predicted = epsilon + length(v, i);
            for (int c = 0; c < targets.length; c++) {
                residuals[c][i] =
                        Double.isNaN(observed) ? 0 : roots[i] * (v[c][i] / predicted - targets[c][i] / observed);
            }
        }
    }

    @Override
    public void pullBack(double[][][] outputs, double[][] factors, int count, double[][][] byOutput) {
        double[][] v = outputs[0];
        for (int i = 0; i < count; i++) {
            double length = length(v, i);
            double along = 0;
            for (int c = 0; length > 0 && c < targets.length; c++) {
                along += factors[c][i] * v[c][i] / (length * (epsilon + length));
            }
            double scale = Double.isNaN(length(targets, i)) ? 0 : roots[i] / (epsilon + length);
            for (int c = 0; c < targets.length; c++) {
                byOutput[0][c][i] = scale * (factors[c][i] - along * v[c][i]);
            }
        }
    }

    private static double length(double[][] vectors, int point) {
        double sum = 0;
        for (double[] component : vectors) {
            sum += component[point] * component[point];
        }
        return Math.sqrt(sum);
    }
}
