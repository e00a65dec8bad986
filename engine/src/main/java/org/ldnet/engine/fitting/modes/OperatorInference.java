package org.ldnet.engine.fitting.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
import org.ldnet.engine.model.dynamics.Products;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Ridge;

/**
 * Peherstorfer and Willcox's operator inference: a ridge regression of the modes' change over each step on the modes, the inputs and
 * their products. A model that remembers also regresses on the step before, and its further states carry that part.
 */
public final class OperatorInference {
    private static final int MOST_ROWS = 6000;

    /** A constant, and a mark for each of the first two steps, whose past is unknown. */
    private static final int MARKS = 3;

    private final CoefficientRuns runs;
    private final Architecture form;
    private final OwnModes own;
    private final int modes;
    private final int readings;
    private final boolean remembers;

    /** Each product's two arguments, and where its weight lies for the first state and how far on for each next. */
    private final List<int[]> products = new ArrayList<>();

    /** For each sample, as {@link OwnModes#onSteps}. */
    private final List<double[] @Nullable []> known = new ArrayList<>();

    private final @Nullable Ridge regression;

    public OperatorInference(CoefficientRuns runs, Architecture form, OperatorRecipe recipe) {
        this.runs = runs;
        this.form = form;
        own = runs.modes(recipe.source(), form.directInputs() > 0);
        modes = recipe.modes(form.latent());
        remembers = modes < form.latent();
        readings = form.ode().inputs();
        listProducts();
        List<Forcing> forcings = runs.forcings(form);
        int stride = 1 + forcings.stream().mapToInt(Forcing::steps).sum() / MOST_ROWS;
        List<double[]> design = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        for (int s = 0; s < forcings.size(); s++) {
            Forcing forcing = forcings.get(s);
            known.add(own.onSteps(s, modes, form.ode().dt(), forcing.steps()));
            for (int step = 0; step < forcing.steps(); step += step < MARKS ? 1 : stride) {
                addRow(known.get(s), forcing, step, design, changes);
            }
        }
        regression = design.isEmpty() ? null : new Ridge(design.size(), Matrices.flat(design), Matrices.flat(changes));
    }

    /** Those of the remembering states keep weights of zero. */
    private void listProducts() {
        int first = linear().end();
        for (String name : form.spec().terms()) {
            VectorField field = DynamicsTerm.named(name, form.latent(), readings, first);
            List<int[]> pairs = field instanceof Products term ? term.pairs() : List.of();
            for (int p = 0; p < pairs.size(); p++) {
                int[] pair = pairs.get(p);
                if (Arrays.stream(pair).noneMatch(j -> j >= modes && j < form.latent())) {
                    products.add(new int[] {pair[0], pair[1], first + p, pairs.size()});
                }
            }
            first = field.layers().stream().mapToInt(Layers::end).max().orElse(first);
        }
    }

    private Layers linear() {
        return form.ode().field().layers().get(0);
    }

    /** The regressors are the modes and readings, the marks, the products, and the modes and readings of the step before. */
    private void addRow(
            double[] @Nullable [] amplitudes,
            Forcing forcing,
            int step,
            List<double[]> design,
            List<double[]> changes) {
        double[] guess = remembers ? new double[modes] : null;
        double[] now = step == 0 && amplitudes[0] == null ? guess : amplitudes[step];
        double[] before = !remembers || step == 0 || (step == 1 && amplitudes[0] == null)
                ? new double[modes]
                : amplitudes[step - 1];
        double[] next = amplitudes[step + 1];
        if (now == null || before == null || next == null) {
            return;
        }
        double[] arguments = MathArrays.concatenate(Arrays.copyOf(now, form.latent()), forcing.inputs(step));
        design.add(MathArrays.concatenate(
                now,
                forcing.inputs(step),
                new double[] {1, remembers && step == 0 ? 1 : 0, remembers && step == 1 && own.startIsUnknown ? 1 : 0},
                products.stream()
                        .mapToDouble(product -> arguments[product[0]] * arguments[product[1]])
                        .toArray(),
                remembers
                        ? MathArrays.concatenate(before, step == 0 ? new double[readings] : forcing.inputs(step - 1))
                        : new double[0]));
        changes.add(MathArrays.ebeSubtract(next, now));
    }

    /** Weights of the form in which only these operators are not zero; empty if no step has both of its ends observed. */
    public Optional<double[]> weights(double ridge) {
        if (regression == null) {
            return Optional.empty();
        }
        int plain = modes + readings;
        double[] penalties = new double[plain + MARKS + products.size() + (remembers ? plain : 0)];
        Arrays.setAll(penalties, j -> j >= plain && j < plain + MARKS ? 0 : ridge);
        double[] factors = regression.solve(penalties);
        double[] weights = new double[form.weights()];
        double[] start = new double[form.latent()];
        int[][] places = linear().places().get(0);
        for (int a = 0; a < modes; a++) {
            for (int j = 0; j < plain; j++) {
                int argument = j < modes ? j : j - modes + form.latent();
                weights[places[a][argument]] = factors[j * modes + a];
                if (remembers) {
                    weights[places[modes + a][argument]] = factors[(plain + MARKS + products.size() + j) * modes + a];
                }
            }
            weights[linear().biases(0) + a] = factors[plain * modes + a];
            for (int p = 0; p < products.size(); p++) {
                weights[products.get(p)[2] + a * products.get(p)[3]] = factors[(plain + MARKS + p) * modes + a];
            }
            if (remembers) {
                weights[places[a][modes + a]] = 1;
                weights[places[modes + a][modes + a]] = -1;
                start[modes + a] = factors[(plain + 1) * modes + a];
            }
        }
        moveOrigin(
                weights,
                own.startIsUnknown ? new StartFit(form, weights, runs.forcings(form), known).improve(start) : start);
        return Optional.of(weights);
    }

    /** Writes the same dynamics in states that are measured from a start. */
    private void moveOrigin(double[] weights, double[] start) {
        int[][] places = linear().places().get(0);
        double[] at = Arrays.copyOf(start, start.length + readings);
        for (int a = 0; a < start.length; a++) {
            int[] row = places[a];
            int bias = row[at.length];
            weights[bias] += Kernels.dot(
                    IntStream.range(0, at.length)
                            .mapToDouble(j -> weights[row[j]])
                            .toArray(),
                    at);
            for (int[] product : products) {
                double weight = weights[product[2] + a * product[3]];
                weights[bias] += weight * at[product[0]] * at[product[1]];
                weights[row[product[0]]] += weight * at[product[1]];
                weights[row[product[1]]] += weight * at[product[0]];
            }
        }
    }
}
