package org.ldnet.engine.internal.ldnet;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.ldnet.decoder.Boundary;
import org.ldnet.engine.internal.ldnet.decoder.CoordinateScale;
import org.ldnet.engine.internal.ldnet.decoder.Decoder;
import org.ldnet.engine.internal.ldnet.decoder.DecoderSum;
import org.ldnet.engine.internal.ldnet.decoder.Dirichlet;
import org.ldnet.engine.internal.ldnet.decoder.LogScale;
import org.ldnet.engine.internal.ldnet.decoder.ModalDecoder;
import org.ldnet.engine.internal.ldnet.decoder.NetworkDecoder;
import org.ldnet.engine.internal.ldnet.decoder.OutputScale;
import org.ldnet.engine.internal.ldnet.field.Equilibrium;
import org.ldnet.engine.internal.ldnet.field.FieldSum;
import org.ldnet.engine.internal.ldnet.field.Leak;
import org.ldnet.engine.internal.ldnet.field.NetworkField;
import org.ldnet.engine.internal.ldnet.field.RestingStart;
import org.ldnet.engine.internal.numerics.kernel.Layers;
import org.ldnet.engine.internal.ode.Ode;
import org.ldnet.engine.internal.ode.Scheme;
import org.ldnet.engine.internal.ode.VectorField;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Puts together the vector field, the time stepping and the decoder that complete settings describe. */
final class Parts {
    private Parts() {}

    static boolean hasLinearPath(TrainingSettings settings) {
        return !hasNetworks(settings) || settings.get(LINEAR_PATH).orElse(false);
    }

    /** False for the linear model, which is the linear path alone. */
    static boolean hasNetworks(TrainingSettings settings) {
        return settings.value(METHOD) != ModelKind.LINEAR;
    }

    static VectorField field(TrainingSettings settings, Domain domain) {
        int latent = settings.value(LATENT);
        int arguments = latent + fieldInputs(settings, domain);
        VectorField field = new NetworkField(
                new Layers(arguments, hasLinearPath(settings) ? List.of() : settings.value(DYNAMICS), latent, 0));
        if (hasLinearPath(settings) && hasNetworks(settings)) {
            Layers network = new Layers(
                    arguments,
                    settings.value(DYNAMICS),
                    latent,
                    field.layers().get(0).end());
            field = new FieldSum(field, new NetworkField(network));
        }
        Optional<double[]> resting = RestingInputs.scaled(settings, domain);
        if (resting.isPresent()) {
            // Any further reading of a signal is its change within the step, which is zero at rest.
            double[] rest = Arrays.copyOf(resting.get(), arguments - latent);
            field = Arrays.stream(rest).anyMatch(Double::isNaN)
                    ? new RestingStart(field, latent, rest)
                    : new Equilibrium(field, latent, rest);
        }
        return !hasLinearPath(settings) && settings.value(LEAK) ? new Leak(field) : field;
    }

    static Ode ode(TrainingSettings settings, Domain domain, VectorField field) {
        int latent = settings.value(LATENT);
        double step = settings.value(DT) / settings.value(DT_REF);
        double spread = settings.get(DT_REF_SPREAD).orElse(1.0);
        double[] h = new double[latent];
        Arrays.setAll(h, a -> step * StrictMath.pow(spread, latent == 1 ? 0 : a / (latent - 1.0) - 0.5));
        int startFeatures = settings.value(INITIAL_STATE)
                ? domain.anchors().length * domain.outputs().size()
                : 0;
        return new Ode(field, scheme(settings), settings.value(DT), h, fieldInputs(settings, domain), startFeatures);
    }

    static Decoder decoder(TrainingSettings settings, Domain domain, int firstWeight) {
        Decoder raw = hasLinearPath(settings)
                ? linearDecoder(settings, domain, firstWeight)
                : network(settings, domain, settings.value(RECONSTRUCTION), firstWeight);
        if (hasLinearPath(settings) && hasNetworks(settings)) {
            raw = new DecoderSum(
                    raw,
                    network(
                            settings,
                            domain,
                            settings.value(RECONSTRUCTION),
                            raw.layers().get(0).end()));
        }
        Decoder scaled =
                LogScale.of(new OutputScale(raw, domain.outputs(), settings.value(CUBIC_OUTPUT)), domain.outputs());
        return Boundary.of(settings.get(MASK), settings.get(LIFT), domain)
                .<Decoder>map(boundary -> new Dirichlet(scaled, boundary))
                .orElse(scaled);
    }

    private static Decoder linearDecoder(TrainingSettings settings, Domain domain, int firstWeight) {
        if (domain.axes().isEmpty()) {
            return network(settings, domain, List.of(), firstWeight);
        }
        int latent = settings.value(LATENT);
        int direct = directInputs(settings, domain);
        int shapes = (latent + direct + 1) * domain.outputs().size();
        Layers network = new Layers(domain.axes().size(), settings.value(MODE_SHAPES), shapes, firstWeight);
        return new ModalDecoder(network, new CoordinateScale(domain.axes()), latent, direct);
    }

    private static Decoder network(TrainingSettings settings, Domain domain, List<Integer> hidden, int firstWeight) {
        int arguments = settings.value(LATENT)
                + directInputs(settings, domain)
                + domain.axes().size();
        return new NetworkDecoder(
                new Layers(arguments, hidden, domain.outputs().size(), firstWeight),
                new CoordinateScale(domain.axes()));
    }

    static int directInputs(TrainingSettings settings, Domain domain) {
        return settings.value(DIRECT_INPUTS) ? signals(settings, domain) : 0;
    }

    private static Scheme scheme(TrainingSettings settings) {
        if (hasLinearPath(settings)) {
            return Scheme.discrete();
        }
        boolean averaged = settings.value(AVERAGE_INPUTS);
        return settings.value(INTEGRATOR) == Integrator.EULER ? Scheme.euler(averaged) : Scheme.rk4(averaged);
    }

    private static int fieldInputs(TrainingSettings settings, Domain domain) {
        return signals(settings, domain) * scheme(settings).readingsPerStage();
    }

    private static int signals(TrainingSettings settings, Domain domain) {
        return domain.inputs().size() + (settings.value(TIME_INPUT) ? 1 : 0);
    }
}
