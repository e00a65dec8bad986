package org.ldnet.cli.paper;

import java.util.Collections;
import java.util.Optional;
import org.ldnet.cases.TestCase;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** The training settings with which {@code reproduce} trains each case. None has more weights than the paper's. */
final class Recipes {
    private Recipes() {}

    /** They were chosen on validation draws. */
    static TrainingSettings of(TestCase testCase, double fmax, TrainingSettings given) {
        Optional<Integer> latent = given.get(TrainingSettings.LATENT);
        return switch (testCase) {
            case ADR_1A ->
                parse(
                        "latent=2 dynamics=9,9 reconstruction=11,11 direct-inputs=no leak=no dt=0.05 dt-ref=0.5 seconds=60");
            case ADR_1B ->
                parse("latent=2 dynamics=9,8 reconstruction=9,8 direct-inputs=no leak=yes"
                        + " dt=0.05 dt-ref=2 seconds=60");
            case ADR_1C -> anyFrequency(fmax, latent.orElse(4));
            case CAVITY -> cavity(latent.orElse(10), given.value(TrainingSettings.DIRECTION_WEIGHT) > 0);
            case ALIEV_PANFILOV ->
                parse("latent=4 dynamics=12 reconstruction=13,13,13,13,13,13,13 direct-inputs=no"
                        + " leak=no dt=2 dt-ref=100 equilibrium=0 alpha=4e-5 seconds=180");
            case BEAM, WAKE -> throw Paper.lacks(testCase);
        };
    }

    /** A baseline's settings without a budget. Those for the paper's comparison were chosen on validation draws too. */
    static TrainingSettings baseline(TestCase testCase, ModelKind kind) {
        String pairs =
                switch (testCase == TestCase.ALIEV_PANFILOV ? kind : ModelKind.POD) {
                    case AE_ODE ->
                        "latent=12 reconstruction=40,60 dynamics=38,38 dt=4 dt-ref=41 equilibrium=0 alpha=1e-5";
                    case AE_LSTM -> "latent=12 reconstruction=40,60 dynamics=32 dt=4 alpha=1e-5";
                    case POD, LDNET, LINEAR -> "";
                };
        return parse(pairs).with(TrainingSettings.METHOD, kind);
    }

    /** The inputs reach the reconstruction too, so four equal layers share the paper's number of weights. */
    private static TrainingSettings anyFrequency(double fmax, int latent) {
        int neurons = 1;
        while (evenWeights(neurons + 1, latent) <= Paper.anyFrequencyWeights(fmax, latent)) {
            neurons++;
        }
        return parse("direct-inputs=yes leak=yes dt=0.05 dt-ref=1.67 alpha=1e-4 seconds=120")
                .with(TrainingSettings.LATENT, latent)
                .with(TrainingSettings.DYNAMICS, Collections.nCopies(2, neurons))
                .with(TrainingSettings.RECONSTRUCTION, Collections.nCopies(2, neurons));
    }

    private static int evenWeights(int n, int latent) {
        return (2 * latent + 9) * n + (n + 1) * (2 * n + latent + 1);
    }

    /**
     * A Levenberg-Marquardt step costs the cube of the weights, so the networks are a third the size of the paper's. The warm-up
     * alone learns a direction term, and can afford the paper's size. The cubic resolves slow flow only if zero is the middle of
     * each scale, which the mean velocity nearly is.
     */
    private static TrainingSettings cavity(int latent, boolean directed) {
        TrainingSettings common = parse("direct-inputs=yes shared-range=yes leak=yes equilibrium=0 dt=0.2 dt-ref=2"
                        + " dt-ref-spread=15 alpha=5e-8 seconds=420")
                .with(TrainingSettings.LATENT, latent);
        return common.overriddenBy(
                directed
                        ? parse("dynamics=24 cubic-output=yes normalization=three-sigma")
                                .with(TrainingSettings.RECONSTRUCTION, Collections.nCopies(7, latent < 5 ? 16 : 25))
                        : parse("dynamics=16 reconstruction=14,14,14,14,14,14,14"));
    }

    private static TrainingSettings parse(String pairs) {
        // Few samples would otherwise get an ensemble, with many times the weights.
        TrainingSettings settings = TrainingSettings.defaults().with(TrainingSettings.MEMBERS, 1);
        for (String pair : pairs.split(" ", -1)) {
            String[] parts = pair.split("=", 2);
            settings = pair.isEmpty() ? settings : settings.withText(parts[0], parts[1]);
        }
        return settings;
    }
}
