package org.ldnet.engine.model;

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
import org.ldnet.engine.model.decoder.Boundary;
import org.ldnet.engine.model.decoder.CoordinateScale;
import org.ldnet.engine.model.decoder.Decoder;
import org.ldnet.engine.model.decoder.DecoderSum;
import org.ldnet.engine.model.decoder.Dirichlet;
import org.ldnet.engine.model.decoder.FourierFeatures;
import org.ldnet.engine.model.decoder.LogScale;
import org.ldnet.engine.model.decoder.ModalDecoder;
import org.ldnet.engine.model.decoder.NetworkDecoder;
import org.ldnet.engine.model.decoder.OutputScale;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.dynamics.Equilibrium;
import org.ldnet.engine.model.dynamics.FieldSum;
import org.ldnet.engine.model.dynamics.Leak;
import org.ldnet.engine.model.dynamics.NetworkField;
import org.ldnet.engine.model.dynamics.RestingStart;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.model.ode.Scheme;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;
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
        if (domain.steady()) {
            return new NetworkField(new Layers(signals(settings, domain), List.of(), 0, 0));
        }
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

    /** A steady model has no states, and is read at time zero. */
    static Ode ode(TrainingSettings settings, Domain domain, VectorField field) {
        if (domain.steady()) {
            return new Ode(field, Scheme.euler(false), 1, new double[0], signals(settings, domain), 0);
        }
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
        List<Integer> octaves = FourierFeatures.octaves(settings, domain);
        Decoder raw = FourierFeatures.around(
                axes -> rawDecoder(settings, domain, new CoordinateScale(axes), firstWeight), domain.axes(), octaves);
        Decoder scaled =
                LogScale.of(new OutputScale(raw, domain.outputs(), settings.value(CUBIC_OUTPUT)), domain.outputs());
        return Boundary.of(settings.get(MASK), settings.get(LIFT), domain)
                .<Decoder>map(boundary -> new Dirichlet(scaled, boundary))
                .orElse(scaled);
    }

    private static Decoder rawDecoder(TrainingSettings settings, Domain domain, CoordinateScale axes, int firstWeight) {
        if (!hasLinearPath(settings)) {
            return network(settings, domain, axes, settings.value(RECONSTRUCTION), firstWeight);
        }
        Decoder linear = linearDecoder(settings, domain, axes, firstWeight);
        int end = linear.layers().get(0).end();
        return hasNetworks(settings)
                ? new DecoderSum(linear, network(settings, domain, axes, settings.value(RECONSTRUCTION), end))
                : linear;
    }

    private static Decoder linearDecoder(
            TrainingSettings settings, Domain domain, CoordinateScale axes, int firstWeight) {
        if (domain.axes().isEmpty()) {
            return network(settings, domain, axes, List.of(), firstWeight);
        }
        int latent = latent(settings, domain);
        int direct = directInputs(settings, domain);
        int shapes = (latent + direct + 1) * domain.outputs().size();
        Layers network = new Layers(axes.axes().size(), settings.value(MODE_SHAPES), shapes, firstWeight);
        return new ModalDecoder(network, axes, latent, direct);
    }

    private static Decoder network(
            TrainingSettings settings, Domain domain, CoordinateScale axes, List<Integer> hidden, int firstWeight) {
        int arguments = latent(settings, domain)
                + directInputs(settings, domain)
                + axes.axes().size();
        return new NetworkDecoder(new Layers(arguments, hidden, domain.outputs().size(), firstWeight), axes);
    }

    private static int latent(TrainingSettings settings, Domain domain) {
        return domain.steady() ? 0 : settings.value(LATENT);
    }

    static int directInputs(TrainingSettings settings, Domain domain) {
        return domain.steady() || settings.value(DIRECT_INPUTS) ? signals(settings, domain) : 0;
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
