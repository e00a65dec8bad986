package org.ldnet.engine.model;

import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.CUBIC_OUTPUT;
import static org.ldnet.engine.settings.TrainingSettings.CYCLES;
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
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.decoder.Boundary;
import org.ldnet.engine.model.decoder.CoordinateScale;
import org.ldnet.engine.model.decoder.Decoder;
import org.ldnet.engine.model.decoder.DecoderSum;
import org.ldnet.engine.model.decoder.Dirichlet;
import org.ldnet.engine.model.decoder.Floor;
import org.ldnet.engine.model.decoder.FourierFeatures;
import org.ldnet.engine.model.decoder.LogScale;
import org.ldnet.engine.model.decoder.ModalDecoder;
import org.ldnet.engine.model.decoder.NetworkDecoder;
import org.ldnet.engine.model.decoder.OutputScale;
import org.ldnet.engine.model.decoder.TableDecoder;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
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
import org.ldnet.engine.settings.TrainingSettings;

/** Puts together the vector field, the time stepping and the decoder that a spec describes. */
final class Parts {
    private Parts() {}

    /** The sum of the linear path, the further terms and NN_dyn, with their weights in that order. */
    private static VectorField field(ModelSpec spec, Domain domain) {
        TrainingSettings settings = spec.settings();
        if (domain.steady()) {
            return new NetworkField(new Layers(signals(settings, domain), List.of(), 0, 0));
        }
        int latent = settings.value(LATENT);
        int inputs = fieldInputs(spec, domain);
        int arguments = latent + inputs;
        List<IntFunction<VectorField>> parts = new ArrayList<>();
        if (spec.hasLinearPath()) {
            parts.add(first -> new NetworkField(new Layers(arguments, List.of(), latent, first)));
        }
        spec.terms().forEach(key -> parts.add(first -> DynamicsTerm.named(key, latent, inputs, first)));
        if (spec.hasNetworks()) {
            parts.add(first -> new NetworkField(new Layers(arguments, settings.value(DYNAMICS), latent, first)));
        }
        VectorField field = parts.get(0).apply(0);
        for (IntFunction<VectorField> part : parts.subList(1, parts.size())) {
            field = new FieldSum(
                    field,
                    part.apply(
                            field.layers().stream().mapToInt(Layers::end).max().orElse(0)));
        }
        Optional<double[]> resting = RestingInputs.scaled(settings, domain);
        if (resting.isPresent()) {
            // Any further reading of a signal is its change within the step, which is zero at rest.
            double[] rest = Arrays.copyOf(resting.get(), arguments - latent);
            field = Arrays.stream(rest).anyMatch(Double::isNaN)
                    ? new RestingStart(field, latent, rest)
                    : new Equilibrium(field, latent, rest);
        }
        return !spec.hasLinearPath() && settings.value(LEAK) ? new Leak(field) : field;
    }

    /** A steady model has no states, and is read at time zero. */
    static Ode ode(ModelSpec spec, Domain domain) {
        TrainingSettings settings = spec.settings();
        VectorField field = field(spec, domain);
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
        return new Ode(field, scheme(spec), settings.value(DT), h, fieldInputs(spec, domain), startFeatures);
    }

    static Decoder decoder(ModelSpec spec, Domain domain, int firstWeight) {
        TrainingSettings settings = spec.settings();
        if (spec.hasModes()) {
            ModeTable table = domain.modes();
            if (table == null) {
                throw new IllegalArgumentException("it lacks its table of modes");
            }
            return new TableDecoder(coefficients(spec, domain, table, firstWeight), table);
        }
        List<Integer> octaves = FourierFeatures.octaves(settings, domain);
        Decoder raw = FourierFeatures.around(
                axes -> rawDecoder(spec, domain, new CoordinateScale(axes), firstWeight), domain.axes(), octaves);
        Decoder scaled =
                LogScale.of(new OutputScale(raw, domain.outputs(), settings.value(CUBIC_OUTPUT)), domain.outputs());
        Decoder bounded = Boundary.of(settings.get(MASK), settings.get(LIFT), domain)
                .<Decoder>map(boundary -> new Dirichlet(scaled, boundary))
                .orElse(scaled);
        return Floor.of(bounded, domain.outputs());
    }

    /** A linear map and perhaps NN_rec. They give each coefficient as a share of its output's range. */
    private static Decoder coefficients(ModelSpec spec, Domain domain, ModeTable table, int firstWeight) {
        TrainingSettings settings = spec.settings();
        int arguments = latent(settings, domain) + directInputs(settings, domain);
        CoordinateScale none = new CoordinateScale(List.of());
        Layers linear = new Layers(arguments, List.of(), table.rank(), firstWeight);
        Decoder sum = new NetworkDecoder(linear, none);
        if (spec.hasNetworks()) {
            sum = new DecoderSum(
                    sum,
                    new NetworkDecoder(
                            new Layers(arguments, settings.value(RECONSTRUCTION), table.rank(), linear.end()), none));
        }
        return new OutputScale(sum, domain.coefficients(), false);
    }

    private static Decoder rawDecoder(ModelSpec spec, Domain domain, CoordinateScale axes, int firstWeight) {
        TrainingSettings settings = spec.settings();
        if (!spec.hasLinearPath()) {
            return network(settings, domain, axes, settings.value(RECONSTRUCTION), firstWeight);
        }
        Decoder linear = linearDecoder(settings, domain, axes, firstWeight);
        int end = linear.layers().get(0).end();
        return spec.hasNetworks()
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

    private static Scheme scheme(ModelSpec spec) {
        TrainingSettings settings = spec.settings();
        if (spec.hasLinearPath()) {
            return Scheme.discrete();
        }
        boolean averaged = settings.value(AVERAGE_INPUTS);
        return settings.value(INTEGRATOR) == Integrator.EULER ? Scheme.euler(averaged) : Scheme.rk4(averaged);
    }

    private static int fieldInputs(ModelSpec spec, Domain domain) {
        return signals(spec.settings(), domain) * scheme(spec).readingsPerStage();
    }

    private static int signals(TrainingSettings settings, Domain domain) {
        return domain.inputs().size()
                + (settings.value(TIME_INPUT) ? 1 : 0)
                + 2 * settings.get(CYCLES).orElse(List.of()).size();
    }
}
