package org.ldnet.engine.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The range of a hyperparameter that the user has given none for. An LDNet's stay near its defaults, since a step's cost
 * grows with the cube of the weights.
 */
record UsualRanges(TrialSpecs specs, Samples samples) {
    /** The factors by which a trial may differ from the defaults. */
    private static final double STATES = 2;

    private static final double LAYERS = 2;
    private static final double NEURONS = 1.5;
    private static final double TIME_SCALE = 3;

    private static final int LEAST_STEPS_PER_TIME_SCALE = 5;
    private static final int MOST_OCTAVES = 3;
    private static final int POINTS_PER_PERIOD = 5;

    /** Both ends are included. */
    private record Bounds(double low, double high) {}

    SearchAxis of(Hyperparameter of) {
        ModelKind kind = specs.usual().spec().method();
        boolean coder = kind.hasAutoEncoder();
        boolean table = specs.usual().operators() != null;
        Bounds bounds =
                switch (of) {
                    case LATENT ->
                        near(
                                of,
                                STATES,
                                new Bounds(kind == ModelKind.LINEAR ? 1 : 2, table ? 64 : isLdnet() ? 10 : 12));
                    case DYNAMICS_LAYERS ->
                        near(of, LAYERS, new Bounds(1, kind == ModelKind.AE_LSTM ? 1 : coder ? 4 : 2));
                    case DYNAMICS_NEURONS -> near(of, NEURONS, coder ? new Bounds(8, 48) : new Bounds(4, 20));
                    case RECONSTRUCTION_LAYERS -> near(of, LAYERS, new Bounds(1, coder ? 2 : 3));
                    case RECONSTRUCTION_NEURONS ->
                        near(of, NEURONS, coder || table ? new Bounds(16, 96) : new Bounds(4, 24));
                    case DT_REF -> timeScales();
                    case ALPHA_DYNAMICS, ALPHA_RECONSTRUCTION -> new Bounds(coder ? 1e-7 : table ? 1e-14 : 1e-10, 1e-2);
                    case DIRECT_INPUTS ->
                        new Bounds(0, samples.encoding().inputNames().isEmpty() ? 0 : 1);
                    case LINEAR_PATH -> new Bounds(0, 1);
                    case FOURIER_FEATURES ->
                        new Bounds(0, of.read(specs.usual().spec().settings()).orElseGet(this::resolvedOctaves));
                };
        return of.axis(bounds.low(), bounds.high());
    }

    private boolean isLdnet() {
        return specs.usual().spec().method() == ModelKind.LDNET;
    }

    /** Within a factor of the defaults' value, and beyond the limits only as far as that is. */
    private Bounds near(Hyperparameter of, double factor, Bounds limits) {
        return of.read(specs.usual().spec().settings())
                .filter(usual -> isLdnet())
                .map(usual -> new Bounds(
                        Math.min(usual, Math.max(limits.low(), Math.ceil(usual / factor))),
                        Math.max(usual, Math.min(limits.high(), Math.floor(usual * factor)))))
                .orElse(limits);
    }

    private Bounds timeScales() {
        TrainingSettings form = specs.networksAlone().settings();
        double horizon = samples.list().stream()
                .mapToDouble(Sample::horizon)
                .filter(length -> length > 0)
                .max()
                .orElse(1);
        Bounds wanted = form.get(TrainingSettings.DT_REF)
                .filter(usual -> isLdnet())
                .map(usual -> new Bounds(usual / TIME_SCALE, usual * TIME_SCALE))
                .orElse(new Bounds(horizon / 50, 2 * horizon));
        double low = Math.max(
                wanted.low(),
                LEAST_STEPS_PER_TIME_SCALE * form.get(TrainingSettings.DT).orElse(0.0));
        return new Bounds(low, Math.max(low, wanted.high()));
    }

    /** Held-out samples often have the same points, and so cannot show that shorter waves go wrong between them. */
    private double resolvedOctaves() {
        Sample sample = samples.list().stream()
                .max(Comparator.comparingInt(Sample::rows))
                .orElseThrow();
        int fullest = IntStream.range(0, sample.frames())
                .boxed()
                .max(Comparator.comparingInt(frame -> sample.frameStart()[frame + 1] - sample.frameStart()[frame]))
                .orElseThrow();
        Sample frame = Subsets.frames(sample, fullest, fullest + 1);
        int axes = samples.encoding().roles().space().size();
        double points = Arrays.stream(frame.coordinates(), 0, axes)
                .mapToDouble(axis ->
                        Math.min((double) Arrays.stream(axis).distinct().count(), Math.pow(frame.rows(), 1.0 / axes)))
                .min()
                .orElse(0);
        return Math.max(0, Math.min(MOST_OCTAVES, 1 + Math.getExponent(points / POINTS_PER_PERIOD)));
    }
}
