package org.ldnet.engine.model.baseline;

import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Everything about a baseline model but its weights. Those lie in one vector: the decoder, the cell, then the encoder if
 * there is one. A field is the scaled outputs at the mesh, flat {@code [output][point]}.
 */
public final class ReducedForm {
    public static final int MAX_WEIGHTS = 7_000_000;

    private final TrainingSettings settings;
    private final Domain domain;
    private final FixedPoints mesh;
    private final double dt;
    private final Layers decoder;
    private final Cell cell;
    private final List<Layers> networks = new ArrayList<>();

    /** The settings must leave nothing of the form to be chosen. */
    public ReducedForm(TrainingSettings settings, Domain domain, FixedPoints mesh) {
        this.settings = settings;
        this.domain = domain;
        this.mesh = mesh;
        dt = settings.value(DT);
        int latent = settings.value(LATENT);
        int width = mesh.size() * domain.outputs().size();
        List<Integer> hidden = new ArrayList<>(kind().hasAutoEncoder() ? settings.value(RECONSTRUCTION) : List.of());
        if ((long) width * (hidden.isEmpty() ? latent : 2 * hidden.get(hidden.size() - 1)) > MAX_WEIGHTS) {
            throw tooLarge();
        }
        decoder = new Layers(latent, hidden, width, 0);
        cell = cell(latent, domain.inputs().size());
        networks.add(decoder);
        networks.addAll(cell.networks());
        if (kind().hasAutoEncoder()) {
            Collections.reverse(hidden);
            networks.add(new Layers(width, hidden, latent, weights()));
        }
        if (weights() > MAX_WEIGHTS) {
            throw tooLarge();
        }
    }

    private BadInputException tooLarge() {
        return new BadInputException(
                "%s would have more than the limit of %s. Use fewer latent states or narrower layers."
                        .formatted(ModelKind.label(settings), Text.count(MAX_WEIGHTS, "weight")));
    }

    private Cell cell(int latent, int inputs) {
        return switch (kind()) {
            case POD -> QuadraticCell.of(latent, inputs, dt / settings.value(DT_REF), decoder.end());
            case AE_LSTM -> LstmCell.of(latent, inputs, settings.value(DYNAMICS).get(0), decoder.end());
            case AE_ODE ->
                new OdeCell(
                        new Layers(latent + inputs, settings.value(DYNAMICS), latent, decoder.end()),
                        dt / settings.value(DT_REF),
                        RestingInputs.scaled(settings.only(List.of(EQUILIBRIUM)), domain)
                                .orElse(null));
            default -> throw new IllegalArgumentException(kind() + " has no fixed points");
        };
    }

    /** The same form, stepped at another time step. */
    public ReducedForm withTimeStep(double step) {
        if (cell instanceof LstmCell && step != dt) {
            throw new BadInputException("An LSTM works only at the time step that it was trained with, "
                    + Text.number(dt) + ". Leave the time step (dt) empty.");
        }
        return new ReducedForm(settings.with(DT, step), domain, mesh);
    }

    public ModelKind kind() {
        return settings.value(METHOD);
    }

    public TrainingSettings settings() {
        return settings;
    }

    public Domain domain() {
        return domain;
    }

    public FixedPoints mesh() {
        return mesh;
    }

    public double dt() {
        return dt;
    }

    public int latent() {
        return decoder.width(0);
    }

    /** The number of values in a field. */
    public int width() {
        return decoder.width(decoder.count());
    }

    public int weights() {
        return networks.get(networks.size() - 1).end();
    }

    public Layers decoder() {
        return decoder;
    }

    public Cell cell() {
        return cell;
    }

    /** Of a form with an auto-encoder. */
    public Layers encoder() {
        return networks.get(networks.size() - 1);
    }

    public double[] initialWeights(int steps, RandomGenerator random) {
        double[] weights = new double[weights()];
        networks.forEach(layers -> layers.randomize(weights, random::nextDouble));
        cell.prepare(weights, steps, random);
        return weights;
    }

    /** Each input's scaled mean over a step. */
    public double[] inputs(List<Signal> signals, long step) {
        double[] means = new double[signals.size()];
        Arrays.setAll(means, i -> domain.inputs().get(i).apply(signals.get(i).mean(step * dt, (step + 1) * dt)));
        return means;
    }
}
