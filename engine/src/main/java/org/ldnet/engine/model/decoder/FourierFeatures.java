package org.ldnet.engine.model.decoder;

import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Gives a decoder sines and cosines of the coordinates as further axes. Octave k has 2^k periods over a coordinate's
 * training range. They come coordinate by coordinate, all sines and then all cosines.
 *
 * @param octaves how many each coordinate has
 */
public record FourierFeatures(Decoder inner, List<Domain.Column> axes, List<Integer> octaves) implements Decoder {
    private static final Domain.Column WAVE = new Domain.Column("wave", -1, 1, 0, 1);

    /** A number for each coordinate, from the setting. */
    public static List<Integer> octaves(TrainingSettings settings, Domain domain) {
        List<Integer> given = settings.get(FOURIER_FEATURES).orElse(List.of(0));
        if (given.size() != 1 && given.size() != domain.dimensions()) {
            throw new BadInputException("%s (%s) has %s for %s. Give one number for all, or one for each."
                    .formatted(
                            FOURIER_FEATURES.label(),
                            FOURIER_FEATURES,
                            Text.count(given.size(), "number"),
                            Text.count(domain.dimensions(), "coordinate")));
        }
        return given.size() == 1 ? Collections.nCopies(domain.dimensions(), given.get(0)) : given;
    }

    /** Makes a decoder for the axes and their features, and feeds it those. With no octaves it is left as it is. */
    public static Decoder around(
            Function<List<Domain.Column>, Decoder> decoder, List<Domain.Column> axes, List<Integer> octaves) {
        List<Domain.Column> all = new ArrayList<>(axes);
        octaves.forEach(count -> all.addAll(Collections.nCopies(2 * count, WAVE)));
        Decoder inner = decoder.apply(List.copyOf(all));
        return all.size() == axes.size() ? inner : new FourierFeatures(inner, axes, octaves);
    }

    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        List<double[]> all = new ArrayList<>(Arrays.asList(coordinates));
        for (int axis = 0; axis < octaves.size(); axis++) {
            double[][] sines = new double[octaves.get(axis)][count];
            double[][] cosines = new double[sines.length][count];
            double frequency = frequency(axis);
            double origin = axes.get(axis).min();
            for (int i = 0; i < count && sines.length > 0; i++) {
                double angle = frequency * (coordinates[axis][i] - origin);
                sines[0][i] = StrictMath.sin(angle);
                cosines[0][i] = StrictMath.cos(angle);
            }
            for (int k = 1; k < sines.length; k++) {
                for (int i = 0; i < count; i++) {
                    sines[k][i] = 2 * sines[k - 1][i] * cosines[k - 1][i];
                    cosines[k][i] = (cosines[k - 1][i] - sines[k - 1][i]) * (cosines[k - 1][i] + sines[k - 1][i]);
                }
            }
            Collections.addAll(all, sines);
            Collections.addAll(all, cosines);
        }
        return inner.features(all.toArray(double[][]::new), count);
    }

    @Override
    public Block block(int points) {
        return inner.block(points);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        List<T> all = new ArrayList<>(List.of(coordinates));
        for (int axis = 0; axis < octaves.size(); axis++) {
            if (octaves.get(axis) > 0) {
                double first = frequency(axis);
                T frequencies = algebra.constant(IntStream.range(0, octaves.get(axis))
                        .mapToDouble(k -> Math.scalb(first, k))
                        .toArray());
                T offset = algebra.minus(
                        algebra.slice(coordinates, axis, 1),
                        algebra.constant(axes.get(axis).min()));
                T angles = algebra.times(offset, frequencies);
                all.add(algebra.apply("sin", List.of(angles)));
                all.add(algebra.apply("cos", List.of(angles)));
            }
        }
        return inner.express(algebra, states, inputs, algebra.join(all));
    }

    /** Of the first octave, in radians per unit of the coordinate. */
    private double frequency(int axis) {
        double range = axes.get(axis).max() - axes.get(axis).min();
        return range > 0 ? 2 * Math.PI / range : 0;
    }
}
