package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ldnet.engine.numerics.kernel.Kernels;

/** What a model predicts for its fold's {@link ScoredRows} and for the probe runs, each as {@code [output][row]}. */
public record Predictions(double[][] heldOut, double[][] probes) {
    /** Those of the mean of some models of one fold. */
    static Predictions mean(List<Predictions> all) {
        return all.size() == 1
                ? all.get(0)
                : new Predictions(mean(all, Predictions::heldOut), mean(all, Predictions::probes));
    }

    static double[][] mean(List<Predictions> all, Function<Predictions, double[][]> part) {
        double[][] mean = Arrays.stream(part.apply(all.get(0)))
                .map(values -> new double[values.length])
                .toArray(double[][]::new);
        for (Predictions each : all) {
            for (int output = 0; output < mean.length; output++) {
                Kernels.add(mean[output], 1.0 / all.size(), part.apply(each)[output], mean[output].length);
            }
        }
        return mean;
    }
}
