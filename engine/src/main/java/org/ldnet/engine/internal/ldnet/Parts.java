package org.ldnet.engine.internal.ldnet;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.ldnet.decoder.Boundary;
import org.ldnet.engine.internal.ldnet.decoder.CoordinateScale;
import org.ldnet.engine.internal.ldnet.decoder.Decoder;
import org.ldnet.engine.internal.ldnet.decoder.Dirichlet;
import org.ldnet.engine.internal.ldnet.decoder.NetworkDecoder;
import org.ldnet.engine.internal.ldnet.decoder.OutputScale;
import org.ldnet.engine.internal.ldnet.field.Equilibrium;
import org.ldnet.engine.internal.ldnet.field.Leak;
import org.ldnet.engine.internal.ldnet.field.NetworkField;
import org.ldnet.engine.internal.numerics.kernel.Layers;
import org.ldnet.engine.internal.ode.Ode;
import org.ldnet.engine.internal.ode.Scheme;
import org.ldnet.engine.internal.ode.VectorField;
import org.ldnet.engine.settings.Integrator;
import org.ldnet.engine.settings.TrainingSettings;

/** Puts together the vector field, the time stepping and the decoder that complete settings describe. */
final class Parts {
    private Parts() {}

    static VectorField field(TrainingSettings settings, Domain domain) {
        int latent = settings.value(LATENT);
        VectorField field = new NetworkField(
                new Layers(latent + fieldInputs(settings, domain), settings.value(DYNAMICS), latent, 0));
        Optional<List<Double>> rest = settings.get(EQUILIBRIUM);
        if (rest.isPresent()) {
            field = new Equilibrium(
                    field, latent, Architecture.scaledEquilibrium(rest.get(), domain, settings.value(TIME_INPUT)));
        }
        return settings.value(LEAK) ? new Leak(field) : field;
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
        int arguments = settings.value(LATENT)
                + directInputs(settings, domain)
                + domain.axes().size();
        Layers network = new Layers(
                arguments, settings.value(RECONSTRUCTION), domain.outputs().size(), firstWeight);
        Decoder scaled = new OutputScale(
                new NetworkDecoder(network, new CoordinateScale(domain.axes())),
                domain.outputs(),
                settings.value(CUBIC_OUTPUT));
        return Boundary.of(settings.get(MASK), settings.get(LIFT), domain)
                .<Decoder>map(boundary -> new Dirichlet(scaled, boundary))
                .orElse(scaled);
    }

    static int directInputs(TrainingSettings settings, Domain domain) {
        return settings.value(DIRECT_INPUTS) ? signals(settings, domain) : 0;
    }

    private static Scheme scheme(TrainingSettings settings) {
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
