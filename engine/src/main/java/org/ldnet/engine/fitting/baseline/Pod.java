package org.ldnet.engine.fitting.baseline;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.numerics.linalg.Product;

/**
 * The proper orthogonal decomposition of some snapshots, as a decoder: a field is {@code start + scale * code . modes}.
 *
 * @param start the mean first field, at which the code is zero
 * @param scale keeps the code of every snapshot within 1 of zero
 */
public record Pod(double[] start, double[][] modes, double scale) {
    /** At least one mode, and at most the wanted number. */
    public static Pod of(List<Snapshots> all, int width, int wanted, Backend backend) {
        double[] start =
                Snapshots.meanFirstRow(all.stream().map(Snapshots::fields).toList(), width);
        List<double[]> blocks =
                all.stream().map(one -> less(one.fields(), start)).toList();
        double[][] modes = Modes.of(blocks, width, wanted, backend).vectors();
        if (modes.length == 0) {
            return new Pod(start, new double[1][width], 1);
        }
        Pod unscaled = new Pod(start, modes, 1);
        double scale = all.stream()
                .flatMapToDouble(one -> Arrays.stream(unscaled.codes(one, modes.length, backend)))
                .map(Math::abs)
                .max()
                .orElseThrow();
        return new Pod(start, modes, scale);
    }

    private static double[] less(double[] fields, double[] start) {
        double[] rest = fields.clone();
        for (int from = 0; from < rest.length; from += start.length) {
            for (int i = 0; i < start.length; i++) {
                rest[from + i] -= start[i];
            }
        }
        return rest;
    }

    /** On the first modes, flat {@code [frame][mode]}. */
    public double[] codes(Snapshots snapshots, int latent, Backend backend) {
        double[] basis = Arrays.stream(modes, 0, latent)
                .flatMapToDouble(Arrays::stream)
                .map(value -> value / scale)
                .toArray();
        return Product.RIGHT_TRANSPOSED.of(
                backend, snapshots.frames(), latent, start.length, less(snapshots.fields(), start), basis);
    }

    /** Writes a linear decoder's weights. */
    public void writeDecoder(Layers decoder, double[] weights) {
        int latent = decoder.width(0);
        for (int i = 0; i < start.length; i++) {
            for (int mode = 0; mode < latent; mode++) {
                weights[decoder.matrix(0) + i * latent + mode] = scale * modes[mode][i];
            }
            weights[decoder.biases(0) + i] = start[i];
        }
    }
}
