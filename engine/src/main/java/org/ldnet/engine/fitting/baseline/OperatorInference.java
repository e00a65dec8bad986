package org.ldnet.engine.fitting.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.baseline.QuadraticCell;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.linalg.Product;

/**
 * Peherstorfer and Willcox's operator inference: a ridge regression of the code's change over each time step on the
 * terms of a {@link QuadraticCell}. This is its normal equations, which any ridge can then be tried on.
 */
public final class OperatorInference {
    private static final int BLOCK = 512;

    private final ReducedForm form;
    private final QuadraticCell cell;
    private final Backend backend;

    /** The cell's terms, then a constant. */
    private final int terms;

    private final double[] gram;
    private final double[] moments;
    private long rows;

    public OperatorInference(ReducedForm form, Backend backend) {
        this.form = form;
        this.backend = backend;
        cell = (QuadraticCell) form.cell();
        terms = cell.layers().width(0) + 1;
        gram = new double[terms * terms];
        moments = new double[terms * form.latent()];
    }

    /**
     * Adds the steps between a sample's first and last frame, where the code follows straight lines between frames.
     *
     * @param codes flat {@code [frame][state]}
     */
    public void add(Sample sample, double[] codes) {
        int latent = form.latent();
        List<Signal> lines = IntStream.range(0, latent)
                .mapToObj(a -> new Signal(
                        sample.times(),
                        IntStream.range(0, sample.frames())
                                .mapToDouble(frame -> codes[frame * latent + a])
                                .toArray(),
                        false))
                .toList();
        int first = (int) Math.ceil(sample.times()[0] / form.dt() - 1e-9);
        int last = (int) Math.floor(sample.horizon() / form.dt() + 1e-9);
        double[] variables = new double[latent + sample.inputs().size()];
        for (int from = first; from < last; from += BLOCK) {
            int count = Math.min(BLOCK, last - from);
            double[] design = new double[count * terms];
            double[] rates = new double[count * latent];
            for (int row = 0, step = from; row < count; row++, step++) {
                for (int a = 0; a < latent; a++) {
                    variables[a] = lines.get(a).at(step * form.dt());
                    rates[row * latent + a] = (lines.get(a).at((step + 1) * form.dt()) - variables[a]) / cell.h();
                }
                System.arraycopy(form.inputs(sample.inputs(), step), 0, variables, latent, variables.length - latent);
                QuadraticCell.terms(variables, design, row * terms);
                design[(row + 1) * terms - 1] = 1;
            }
            Product.LEFT_TRANSPOSED.add(backend, terms, terms, count, design, design, gram);
            Product.LEFT_TRANSPOSED.add(backend, latent, terms, count, rates, design, moments);
            rows += count;
        }
    }

    /**
     * Writes the cell's weights; false if the ridge is too weak to give a solution.
     *
     * @param linear the factor of the squared weights of the terms of first degree, beside the mean squared error
     * @param quadratic the same for the products
     */
    public boolean solve(double linear, double quadratic, double[] weights, Workers workers) {
        int variables = form.latent() + form.domain().inputs().size();
        double[] ridge = new double[terms];
        Arrays.setAll(ridge, i -> Math.max(1, rows) * (i < variables || i == terms - 1 ? linear : quadratic));
        Layers layers = cell.layers();
        try (NormalMatrix normal = new NormalMatrix(terms, backend, workers)) {
            normal.setSum(gram);
            if (!normal.factor(ridge)) {
                return false;
            }
            for (int a = 0; a < form.latent(); a++) {
                double[] row = Arrays.copyOfRange(moments, a * terms, (a + 1) * terms);
                normal.solve(row);
                System.arraycopy(row, 0, weights, layers.matrix(0) + a * (terms - 1), terms - 1);
                weights[layers.biases(0) + a] = row[terms - 1];
            }
        }
        return Arrays.stream(weights).allMatch(Double::isFinite);
    }
}
