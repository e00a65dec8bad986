package org.ldnet.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.FirstFrame;

/**
 * The observations at fixed points from which a program starts. They are numbers that always have a value, so where there
 * is a usual start, an output takes it for as long as all of its numbers keep their defaults.
 *
 * @param points {@code [point][axis]}
 */
public record FirstObservations(Domain domain, double[][] points) {

    /** At each point: the usual start at the nearest anchor, or else the middle of the output's range. */
    public double[] defaults(int output) {
        Domain.Column column = domain.outputs().get(output);
        return Arrays.stream(points)
                .mapToDouble(point -> usualStart()
                        .map(features -> column.center() + column.width() * of(features, output)[nearestAnchor(point)])
                        .map(learned -> column.log() ? StrictMath.exp(learned) : learned)
                        .orElse((column.min() + column.max()) / 2))
                .toArray();
    }

    /** As {@link FirstFrame#features}, from {@code [output][point]}. */
    Span features(Recorder recorder, Span observations) {
        if (points.length == 0) {
            return recorder.constant(usualStart().orElseThrow());
        }
        Span shares = recorder.constant(MathArrays.concatenate(FirstFrame.shares(points, domain)));
        List<Span> features = new ArrayList<>();
        for (int output = 0; output < domain.outputs().size(); output++) {
            Span values = observations.part(output * points.length, points.length);
            Span scaled = scaled(recorder, values, domain.outputs().get(output));
            Span observed = recorder.product(shares, domain.anchors().length, scaled);
            features.add(
                    usualStart().isEmpty()
                            ? observed
                            : choose(
                                    recorder,
                                    differs(recorder, values, defaults(output)),
                                    observed,
                                    recorder.constant(of(usualStart().orElseThrow(), output))));
        }
        return recorder.join(features);
    }

    private Optional<double[]> usualStart() {
        return Optional.ofNullable(domain.usualStart());
    }

    private double[] of(double[] features, int output) {
        int anchors = domain.anchors().length;
        return Arrays.copyOfRange(features, output * anchors, (output + 1) * anchors);
    }

    private int nearestAnchor(double[] point) {
        double[] scaled = new double[point.length];
        Arrays.setAll(scaled, axis -> domain.axes().get(axis).apply(point[axis]));
        return IntStream.range(0, domain.anchors().length)
                .boxed()
                .min(Comparator.comparingDouble(anchor -> MathArrays.distance(scaled, domain.anchors()[anchor])))
                .orElseThrow();
    }

    /** As {@link Domain.Column#apply}. */
    private static Span scaled(Recorder recorder, Span values, Domain.Column column) {
        Span learned = values;
        if (column.log()) {
            Span positive =
                    recorder.apply("signum", List.of(recorder.plus(values, recorder.apply("abs", List.of(values)))));
            learned =
                    recorder.apply("log", List.of(choose(recorder, positive, values, recorder.constant(column.min()))));
        }
        return recorder.scaled(learned, List.of(column));
    }

    /** 1 if any of the values is not its default, and else 0. */
    private static Span differs(Recorder recorder, Span values, double[] defaults) {
        Span changes = recorder.minus(values, recorder.constant(defaults));
        Span signs = recorder.apply("signum", List.of(changes));
        return recorder.apply("signum", List.of(recorder.product(signs, 1, signs)));
    }

    private static Span choose(Recorder recorder, Span condition, Span ifOne, Span ifZero) {
        Span opposite = recorder.minus(recorder.constant(1), condition);
        return recorder.plus(recorder.times(condition, ifOne), recorder.times(opposite, ifZero));
    }
}
