package org.ldnet.engine.testing;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;

/** Random models with cycles or a usual start, for the tests of exports. */
public final class Seasons {
    /** A date in seconds that single precision would miss by seconds. */
    public static final double ORIGIN = 1_717_171_717.25;

    /** Forms with cycles, one for each way in which a step or the decoder reads a signal. */
    public static final List<String> FORMS = List.of(
            "cycles=1.7",
            "cycles=0.9,7 average-inputs=no direct-inputs=yes",
            "cycles=2.3 integrator=rk4 time-input=yes direct-inputs=yes",
            "cycles=1.1 integrator=rk4 average-inputs=no",
            "cycles=1.7,31556952 method=linear mode-shapes=3 direct-inputs=yes");

    private Seasons() {}

    /** The same samples, which start at {@link #ORIGIN}. */
    public static Samples dated(Samples samples) {
        return samples.with(samples.list().stream()
                .map(one -> new Sample(
                        one.id(),
                        ORIGIN,
                        one.inputs(),
                        one.times(),
                        one.frameStart(),
                        one.coordinates(),
                        one.outputs()))
                .toList());
    }

    /** As if training had found the start. The model must start from observations. */
    public static Model withUsualStart(Model model) {
        int features = model.networks().get(0).architecture().ode().startFeatures();
        return model.withUsualStart(new Random(3).doubles(features, -1, 1).toArray());
    }

    /** A linear path of 64 states. The options say whether it has networks. */
    public static Model manyModes(Samples samples, String options) {
        RandomModel random =
                RandomModel.of(new Random(4), samples, "latent=64 mode-shapes=3 direct-inputs=yes " + options);
        MathArrays.scaleInPlace(0.1, random.weights());
        return random.model();
    }
}
