package org.ldnet.cli;

import java.util.Collections;
import java.util.OptionalInt;
import org.ldnet.engine.cases.TestCase;
import org.ldnet.engine.settings.TrainingSettings;

/** The training settings with which {@code reproduce} trains each case. None has more weights than the paper's. */
final class Recipes {
    private Recipes() {}

    /** Where the paper has networks for several numbers of latent states, the user's number picks among them. */
    static TrainingSettings of(TestCase testCase, double fmax, OptionalInt latent) {
        return switch (testCase) {
            case ADR_1A ->
                parse("latent=2 dynamics=9,9 reconstruction=11,11 direct-inputs=no"
                        + " dt=0.05 dt-ref=0.5 alpha=0 seconds=60");
            case ADR_1B ->
                parse("latent=2 dynamics=10,10 reconstruction=7,7 direct-inputs=no"
                        + " dt=0.05 dt-ref=2.3 alpha=1e-5 seconds=60");
            case ADR_1C -> anyFrequency(fmax, latent.orElse(4));
            case CAVITY -> cavity(latent.orElse(10));
            case ALIEV_PANFILOV ->
                parse("latent=12 dynamics=8 reconstruction=17,17,17,17,17 direct-inputs=no"
                        + " dt=1 dt-ref=205 alpha=4.7e-3 equilibrium=0 seconds=180");
        };
    }

    private static TrainingSettings anyFrequency(double fmax, int latent) {
        int neurons = Paper.reconstructionNeurons(fmax, latent);
        return parse("direct-inputs=no dt=0.05 dt-ref=8 alpha=2.7e-4 seconds=120")
                .with(TrainingSettings.LATENT, latent)
                .with(TrainingSettings.DYNAMICS, Collections.nCopies(2, 2 * neurons))
                .with(TrainingSettings.RECONSTRUCTION, Collections.nCopies(2, neurons));
    }

    private static TrainingSettings cavity(int latent) {
        String networks = latent < 5
                ? "dynamics=7,7 reconstruction=24,24,24,24 dt-ref=5.4"
                : latent < 10
                        ? "dynamics=27,27 reconstruction=33,33,33,33 dt-ref=8.6"
                        : "dynamics=19,19,19 reconstruction=28,28,28,28,28 dt-ref=9.2";
        return parse(networks + " direct-inputs=yes dt=0.2 alpha=0 shared-range=yes"
                        + " direction-weight=0.1 cubic-output=yes seconds=1200")
                .with(TrainingSettings.LATENT, latent);
    }

    private static TrainingSettings parse(String pairs) {
        TrainingSettings settings = TrainingSettings.defaults();
        for (String pair : pairs.split(" ", -1)) {
            String[] parts = pair.split("=", 2);
            settings = settings.withText(parts[0], parts[1]);
        }
        return settings;
    }
}
