package org.ldnet.engine.fitting.baseline;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.model.baseline.Perceptron;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;

/** The first stage of an auto-encoder baseline: decoding a field's code should give the field back. */
public record AutoEncoding(ReducedForm form, List<ScaledFields> samples, Backend backend) implements Objective {
    private static final int FRAMES = 64;

    @Override
    public double valueAndGradient(double[] weights, RandomGenerator random, double[] gradient) {
        int width = form.width();
        double[] fields = new double[FRAMES * width];
        for (int row = 0; row < FRAMES; row++) {
            ScaledFields sample = samples.get(random.nextInt(samples.size()));
            System.arraycopy(sample.fields(), random.nextInt(sample.frames()) * width, fields, row * width, width);
        }
        Perceptron encoder = new Perceptron(form.encoder(), weights, backend);
        Perceptron decoder = new Perceptron(form.decoder(), weights, backend);
        Perceptron.Pass codes = encoder.forward(fields, FRAMES);
        Perceptron.Pass decoded = decoder.forward(codes.values(), FRAMES);
        double value = Objective.compare(decoded.values(), fields);
        codes.backward(decoded.backward(decoded.values()));
        encoder.addGradient(gradient);
        decoder.addGradient(gradient);
        return value;
    }

    /** Each sample's codes, flat {@code [frame][state]}. */
    public List<double[]> codes(double[] weights) {
        Perceptron encoder = new Perceptron(form.encoder(), weights, backend);
        return samples.stream()
                .map(sample -> encoder.forward(sample.fields(), sample.frames()).values())
                .toList();
    }

    /**
     * Shifts and scales the code so that it starts at zero, as a cell's state does, and stays within 1 of it. The
     * encoder's last layer and the decoder's first take up the change, so fields decode as before.
     */
    public void standardize(double[] weights) {
        int latent = form.latent();
        List<double[]> codes = codes(weights);
        double[] start = ScaledFields.meanFirstRow(codes, latent);
        double[] scale = new double[latent];
        Arrays.fill(scale, 1e-6);
        for (double[] own : codes) {
            for (int i = 0; i < own.length; i++) {
                scale[i % latent] = Math.max(scale[i % latent], Math.abs(own[i] - start[i % latent]));
            }
        }
        Layers encoder = form.encoder();
        Layers decoder = form.decoder();
        int last = encoder.count() - 1;
        for (int a = 0; a < latent; a++) {
            for (int j = 0; j < encoder.width(last); j++) {
                weights[encoder.matrix(last) + a * encoder.width(last) + j] /= scale[a];
            }
            weights[encoder.biases(last) + a] = (weights[encoder.biases(last) + a] - start[a]) / scale[a];
            for (int o = 0; o < decoder.width(1); o++) {
                weights[decoder.biases(0) + o] += weights[decoder.matrix(0) + o * latent + a] * start[a];
                weights[decoder.matrix(0) + o * latent + a] *= scale[a];
            }
        }
    }
}
