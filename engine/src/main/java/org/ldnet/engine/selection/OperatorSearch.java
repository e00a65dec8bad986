package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.fitting.modes.CoefficientRuns;
import org.ldnet.engine.fitting.modes.LongRun;
import org.ldnet.engine.fitting.modes.OperatorInference;
import org.ldnet.engine.fitting.modes.OperatorRecipe;
import org.ldnet.engine.fitting.modes.TableFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.TableSpecs.Shape;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The terms, the rank and the ridge of operator inference, one after another, by the error of whole held-out runs and the spread on probe runs. A fit that merely
 * matches single steps often blows up. It shapes a portfolio's rows.
 */
final class OperatorSearch {
    private static final List<Integer> RANKS = List.of(2, 4, 8, 12, 16, 24, 32);
    private static final List<Integer> DEGREES = List.of(0, 1, 4, 8);
    private static final List<Double> RIDGES = List.of(1e-14, 1e-12, 1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-2);

    /** The squared error must fall by more than this power of the growth in regressors, a fifth for twice as many. */
    private static final double PARSIMONY = 1 / 3.0;

    /** The squared NRMSE below which a gain counts for little. */
    private static final double FLOOR = Math.pow(Policy.USUAL.leastError(), 2);

    /** A weaker ridge must lower the squared error to this share. */
    private static final double GAIN = 0.95;

    /** One output's own modes must lower its squared error to this share of what the modes of all give. */
    private static final double OWN_GAIN = 0.5;

    private static final int MOST_SOURCES = 4;
    private static final int RUNNERS_UP = 3;

    /** More make the regression slow, and hardly determined. */
    private static final int MOST_REGRESSORS = 600;

    /** Both sides of a fold. */
    record Split(CoefficientRuns training, CoefficientRuns heldOut) {}

    /** @param errors each output's squared NRMSE with the spread counted in; infinite if the states blow up */
    private record Tried(Shape shape, double[] errors) {
        double error() {
            int source = shape.recipe().source();
            return source == OperatorRecipe.ALL_OUTPUTS ? StatUtils.sum(errors) : errors[source];
        }
    }

    private final TableSpecs specs;
    private final Domain domain;
    private final List<Split> folds;
    private final Optional<CoefficientRuns> probes;
    private final Workers workers;
    private final BooleanSupplier hurry;
    /** What came of each shape that was tuned. The searches share their first shapes. */
    private final Map<Shape, Tried> tuned = new LinkedHashMap<>();

    OperatorSearch(
            TableSpecs specs,
            Domain domain,
            List<Split> folds,
            Optional<CoefficientRuns> probes,
            Workers workers,
            BooleanSupplier hurry) {
        this.probes = probes;
        this.specs = specs;
        this.domain = domain;
        this.folds = folds;
        this.workers = workers;
        this.hurry = hurry;
    }

    /** The best linear operators on the modes of all outputs. */
    Shape linear() {
        return domain.steady()
                ? TableSpecs.USUAL
                : search(OperatorRecipe.ALL_OUTPUTS, 0).shape();
    }

    /** The best on the modes of each output that is clearly better off alone, and then on those of all. */
    List<Shape> best() {
        if (!specs.allowsProducts()) {
            return List.of();
        }
        Tried joint = search(OperatorRecipe.ALL_OUTPUTS, Integer.MAX_VALUE);
        List<Shape> shapes = new ArrayList<>(List.of(joint.shape()));
        int outputs = domain.outputs().size();
        for (int source = 0;
                outputs > 1 && source < Math.min(MOST_SOURCES, outputs) && !hurry.getAsBoolean();
                source++) {
            Shape alike = joint.shape().from(source);
            if (tune(alike.withModes(Math.min(alike.modes(), available(source))))
                            .error()
                    < OWN_GAIN * joint.errors()[source]) {
                shapes.add(0, search(source, Integer.MAX_VALUE).shape());
            }
        }
        return shapes;
    }

    /** Of the other shapes that were tried on the modes of all outputs, the best few. */
    List<Shape> runnersUp(List<Shape> chosen) {
        return tuned.values().stream()
                .filter(tried ->
                        Double.isFinite(tried.error()) && tried.shape().recipe().source() == OperatorRecipe.ALL_OUTPUTS)
                .sorted(Comparator.comparingDouble(Tried::error))
                .map(Tried::shape)
                .distinct()
                .filter(shape -> !chosen.contains(shape))
                .limit(RUNNERS_UP)
                .toList();
    }

    private int available(int source) {
        return folds.stream()
                .mapToInt(fold -> fold.training().rank(source, specs.hasDirectInputs()))
                .min()
                .orElseThrow();
    }

    private Tried search(int source, int mostDegree) {
        int available = available(source);
        List<Integer> ranks =
                RANKS.stream().map(rank -> Math.min(rank, available)).distinct().toList();
        List<Integer> degrees =
                DEGREES.stream().filter(degree -> degree <= mostDegree).toList();
        Shape usual = TableSpecs.USUAL;
        Tried best = tune(new Shape(
                new OperatorRecipe(source, false, false), Math.min(usual.modes(), available), 0, usual.ridge()));
        // Which terms matter may show only once the velocities are there, and the reverse.
        for (boolean remembers : List.of(false, true)) {
            for (int degree : degrees.subList(remembers ? 0 : 1, Math.min(3, degrees.size()))) {
                best = better(best, best.shape().remembering(remembers).withDegree(degree));
            }
        }
        Shape terms = best.shape();
        best = climb(best, ranks.indexOf(terms.modes()), ranks.size(), i -> terms.withModes(ranks.get(i)));
        Shape sized = best.shape();
        return climb(best, degrees.indexOf(sized.degree()), degrees.size(), i -> sized.withDegree(degrees.get(i)));
    }

    /** Up a ladder for as long as that is better, or else down it. */
    private Tried climb(Tried start, int at, int rungs, IntFunction<Shape> ladder) {
        Tried best = start;
        for (int direction = 1; direction >= -1 && best.equals(start); direction -= 2) {
            for (int i = at + direction; i >= 0 && i < rungs; i += direction) {
                Tried next = better(best, ladder.apply(i));
                if (next.equals(best)) {
                    break;
                }
                best = next;
            }
        }
        return best;
    }

    private Tried better(Tried best, Shape other) {
        ModelSpec spec = specs.operators(other).spec();
        boolean worthIt = !hurry.getAsBoolean()
                && !(spec.equals(specs.operators(best.shape()).spec())
                        && other.recipe().equals(best.shape().recipe()))
                && regressors(other) <= MOST_REGRESSORS;
        double share = Math.pow((double) regressors(best.shape()) / regressors(other), PARSIMONY);
        return Optional.of(other)
                .filter(shape -> worthIt)
                .map(this::tune)
                .filter(tried -> tried.error() + FLOOR < share * (best.error() + FLOOR))
                .orElse(best);
    }

    private int regressors(Shape shape) {
        Architecture form = new Architecture(specs.operators(shape).spec(), domain);
        return form.ode().field().layers().stream()
                .mapToInt(layer -> layer.width(0))
                .sum();
    }

    private Tried tune(Shape shape) {
        return tuned.computeIfAbsent(shape, this::withBestRidge);
    }

    /** The ridge that it has, or one that its neighbours lead to. */
    private Tried withBestRidge(Shape shape) {
        Architecture form = new Architecture(specs.operators(shape).spec(), domain);
        OperatorInference[] regressions = new OperatorInference[folds.size()];
        workers.run(
                regressions.length,
                (fold, worker) -> regressions[fold] =
                        new OperatorInference(folds.get(fold).training(), form, shape.recipe()));
        Tried best = tried(shape, regressions);

        int at = RIDGES.indexOf(shape.ridge());
        for (int direction : specs.fixedRidge().isPresent() ? List.<Integer>of() : List.of(-1, 1)) {
            for (int i = at + direction; i >= 0 && i < RIDGES.size(); i += direction) {
                Tried next = tried(shape.withRidge(RIDGES.get(i)), regressions);
                // A stronger ridge is the safer one, and the way out of blowing up.
                if (!(direction > 0
                        ? next.error() <= best.error()
                        : next.error() + FLOOR < GAIN * (best.error() + FLOOR))) {
                    break;
                }
                best = next;
            }
            if (best.shape().ridge() != shape.ridge()) {
                break;
            }
        }
        return best;
    }

    private Tried tried(Shape shape, OperatorInference[] regressions) {
        Architecture form = new Architecture(specs.operators(shape).spec(), domain);
        double ridge = form.settings().value(TrainingSettings.ALPHA_DYNAMICS);
        double[] @Nullable [] errors = new double[folds.size()][];
        double[] @Nullable [] probed = new double[folds.size()][];
        workers.run(errors.length, (fold, worker) -> {
            Split split = folds.get(fold);
            TableFit fit = new TableFit(split.training(), form, shape.recipe());
            regressions[fold]
                    .weights(ridge)
                    .filter(weights -> fit.complete(weights, ridge))
                    .ifPresent(weights -> {
                        double growth = fold == 0 ? LongRun.growth(split.training(), form, weights) : 1;
                        errors[fold] = fit.errors(weights, split.heldOut())
                                .map(own -> MathArrays.scale(growth, own))
                                .orElse(null);
                        probed[fold] = probes.isEmpty()
                                ? new double[0]
                                : fit.residuals(weights, probes.get()).orElse(null);
                    });
        });
        double[] sum = new double[domain.outputs().size()];
        List<double[]> bounded = Stream.of(errors).filter(Objects::nonNull).toList();
        List<double[]> spread = Stream.of(probed).filter(Objects::nonNull).toList();
        if (bounded.size() + spread.size() < 2 * folds.size()) {
            Arrays.fill(sum, Double.POSITIVE_INFINITY);
            return new Tried(shape, sum);
        }
        bounded.forEach(own -> Kernels.add(sum, 1.0 / folds.size(), own, sum.length));
        probes.ifPresent(runs -> Kernels.add(sum, Policy.USUAL.spreadWeight(), runs.variances(spread), sum.length));
        return new Tried(shape, sum);
    }
}
