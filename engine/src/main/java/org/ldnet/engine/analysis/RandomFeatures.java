package org.ldnet.engine.analysis;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * A Gaussian process on random Fourier features, of which only the variance is followed. It stands for a model's unknown
 * error, and tells how much of it a run would remove.
 */
final class RandomFeatures {
    private static final int LEAST_FEATURES = 64;
    private static final int MOST_FEATURES = 192;
    /** The variance that one frame leaves at its own situation, where there was 1. */
    private static final double NOISE = 0.05;

    private final double[][] frequencies;
    private final double[] phases;
    private final double[][] covariance;
    /** The sum of the outer products of the features at which the variance counts. */
    private final double[][] interest;

    /** Each axis has a nearly linear feature. The others read up to three axes, as low-order effects matter most. */
    RandomFeatures(int axes, RandomGenerator random) {
        int size = Math.min(MOST_FEATURES, LEAST_FEATURES + 4 * axes);
        frequencies = new double[size][axes];
        phases = new double[size];
        covariance = new double[size][size];
        interest = new double[size][size];
        for (int f = 0; f < size; f++) {
            covariance[f][f] = 1;
            if (f < axes) {
                frequencies[f][f] = 1;
                continue;
            }
            phases[f] = 2 * Math.PI * random.nextDouble();
            double scale = 1.5 * StrictMath.exp(0.5 * random.nextGaussian());
            for (int k = 0; k <= f % 3; k++) {
                frequencies[f][random.nextInt(axes)] = scale * random.nextGaussian();
            }
        }
    }

    /** {@code [frame][feature]}, where the process has these variances. */
    double[][] of(double[][] situations, double[] variances) {
        double[][] features = new double[situations.length][phases.length];
        for (int frame = 0; frame < features.length; frame++) {
            double size = Math.sqrt(2 * variances[frame] / phases.length);
            double[] situation = situations[frame];
            Arrays.setAll(
                    features[frame], f -> size * StrictMath.sin(Kernels.dot(frequencies[f], situation) + phases[f]));
        }
        return features;
    }

    /** Lets the variance on a run count. */
    void care(double[][] features) {
        addSquares(interest, 1, features);
    }

    /** By how much observing a run would lower the variance that counts. */
    double gain(double[][] features) {
        return Arrays.stream(updates(features))
                .mapToDouble(update -> Kernels.dot(update, times(interest, update)))
                .sum();
    }

    void observe(double[][] features) {
        addSquares(covariance, -1, updates(features));
    }

    /** The vectors whose outer products the covariance loses, as in a Kalman filter that takes one frame after another. */
    private double[][] updates(double[][] features) {
        double[][] updates = new double[features.length][];
        for (int frame = 0; frame < features.length; frame++) {
            double[] own = features[frame];
            double[] update = times(covariance, own);
            for (int before = 0; before < frame; before++) {
                Kernels.add(update, -Kernels.dot(updates[before], own), updates[before], update.length);
            }
            double deviation = Math.sqrt(NOISE + Math.max(0, Kernels.dot(update, own)));
            Arrays.setAll(update, f -> update[f] / deviation);
            updates[frame] = update;
        }
        return updates;
    }

    private static double[] times(double[][] symmetric, double[] vector) {
        double[] product = new double[vector.length];
        for (int f = 0; f < vector.length; f++) {
            Kernels.add(product, vector[f], symmetric[f], product.length);
        }
        return product;
    }

    private static void addSquares(double[][] matrix, double sign, double[][] vectors) {
        for (double[] vector : vectors) {
            for (int f = 0; f < vector.length; f++) {
                Kernels.add(matrix[f], sign * vector[f], vector, vector.length);
            }
        }
    }
}
