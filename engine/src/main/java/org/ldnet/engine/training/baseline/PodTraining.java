package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.baseline.OperatorInference;
import org.ldnet.engine.fitting.baseline.Pod;
import org.ldnet.engine.fitting.baseline.Snapshots;
import org.ldnet.engine.model.baseline.QuadraticCell;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.TrainingRun;

/**
 * Fits a linear-quadratic model to a field's main modes. The number of modes and the ridge are those whose model, run
 * through whole held-out samples, has the least error; a fit that merely matches single steps often blows up.
 */
final class PodTraining extends BaselineTraining {
    private static final List<Integer> MODES = List.of(2, 4, 6, 8, 12, 16, 24);
    private static final List<Double> RIDGES = List.of(1e-10, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2);

    /** The products are tried with these multiples of the ridge; the last makes the model nearly linear. */
    private static final List<Double> PRODUCT_FACTORS = List.of(1.0, 1e2, 1e6);

    private static final int FOLDS = 5;

    /** From this many held-out samples on, one fold is enough to score by. */
    private static final int ENOUGH_HELD_OUT = 10;

    private static final int MOST_TERMS = 3000;

    private final Backend backend = Backend.best();

    private record Ridge(double linear, double quadratic) {}

    private record FoldFit(Fold fold, Function<Ridge, Optional<Reduced>> solver) {}

    PodTraining(BaselinePlan plan, TrainingRun run) {
        super(plan, run);
    }

    @Override
    StopReason fit() {
        List<Snapshots> all = plan.snapshots(plan.samples);
        plan.noteGaps(all);
        List<Fold> folds = plan.folds(FOLDS);
        folds = folds.get(0).heldOut().size() >= ENOUGH_HELD_OUT ? folds.subList(0, 1) : folds;
        Optional<Integer> fixed = plan.chosen.get(LATENT);
        int width = plan.mesh.size() * plan.domain.outputs().size();
        int wanted = fixed.orElse(Collections.max(MODES));
        Pod pod = Pod.of(all, width, wanted, backend);
        // Each fold has its own basis, or its held-out samples would be sure to fit in it.
        List<Pod> bases = new ArrayList<>();
        for (Fold fold : folds) {
            run.checkStop();
            bases.add(Pod.of(plan.snapshots(fold.training()), width, wanted, backend));
        }
        List<Integer> counts = fixed.map(List::of).orElse(MODES).stream()
                .map(count -> Math.min(count, pod.modes().length))
                .distinct()
                .filter(count ->
                        QuadraticCell.termCount(count + plan.domain.inputs().size()) <= MOST_TERMS)
                .toList();
        if (counts.isEmpty()) {
            throw new BadInputException("POD's quadratic model would have more than " + MOST_TERMS
                    + " terms. Use fewer latent states or inputs, or an LDNet.");
        }
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < counts.size(); i++) {
            ReducedForm form = new ReducedForm(plan.chosen.with(LATENT, counts.get(i)), plan.domain, plan.mesh);
            List<Ridge> ridges = ridges();
            List<FoldFit> fits = foldFits(form, bases, folds);
            double[] scores = scores(fits, ridges);
            int best = IntStream.range(0, scores.length)
                    .boxed()
                    .min(Comparator.comparingDouble(ridge -> scores[ridge]))
                    .orElseThrow();
            Optional<Reduced> whole = solve(form, pod, regression(form, pod, all), ridges.get(best));
            double training =
                    whole.map(model -> plan.error(model, plan.samples)).orElse(Double.NaN);
            double heldOut = folds.get(0).heldOut().isEmpty() ? Double.NaN : scores[best];
            report(1, training, heldOut, (i + 1.0) / counts.size(), "choosing the modes and the ridge");
            if (whole.isPresent() && scores[best] < lowest) {
                lowest = scores[best];
                keep(whole.get(), training, heldOut);
            }
        }
        if (!Double.isFinite(lowest)) {
            throw new BadInputException(
                    "POD's regression has no solution. Raise the regularisation (alpha), or leave it to be chosen.");
        }
        return StopReason.CONVERGED;
    }

    private List<Ridge> ridges() {
        return plan.chosen.get(ALPHA_DYNAMICS).or(() -> plan.chosen.get(ALPHA)).map(List::of).orElse(RIDGES).stream()
                .flatMap(ridge -> PRODUCT_FACTORS.stream().map(factor -> new Ridge(ridge, factor * ridge)))
                .toList();
    }

    /** Each fold's regression for a number of modes. */
    private List<FoldFit> foldFits(ReducedForm whole, List<Pod> bases, List<Fold> folds) {
        List<FoldFit> fits = new ArrayList<>();
        for (int f = 0; f < folds.size(); f++) {
            Pod pod = bases.get(f);
            ReducedForm form = within(whole, pod);
            OperatorInference regression =
                    regression(form, pod, plan.snapshots(folds.get(f).training()));
            fits.add(new FoldFit(folds.get(f), ridge -> solve(form, pod, regression, ridge)));
        }
        return fits;
    }

    /** Each ridge's mean squared error over the folds; on the training side where nothing is held out. */
    private double[] scores(List<FoldFit> fits, List<Ridge> ridges) {
        double[] scores = new double[ridges.size()];
        for (FoldFit fit : fits) {
            List<Sample> scored = fit.fold().heldOut().isEmpty()
                    ? fit.fold().training()
                    : fit.fold().heldOut();
            run.workers().run(scores.length, (i, worker) -> {
                Optional<Reduced> model = fit.solver().apply(ridges.get(i));
                scores[i] +=
                        model.map(found -> plan.error(found, scored)).orElse(Double.POSITIVE_INFINITY) / fits.size();
            });
        }
        return scores;
    }

    /** The form with no more modes than a basis has. */
    private ReducedForm within(ReducedForm form, Pod pod) {
        int modes = Math.min(form.latent(), pod.modes().length);
        return new ReducedForm(form.settings().with(LATENT, modes), plan.domain, plan.mesh);
    }

    private OperatorInference regression(ReducedForm form, Pod pod, List<Snapshots> samples) {
        OperatorInference regression = new OperatorInference(form, backend);
        // One task at a time, in order, which also lets a stop request in between samples.
        run.workers()
                .shareAmong(run.workers().threads())
                .run(
                        samples.size(),
                        (i, worker) -> regression.add(
                                samples.get(i).sample(), pod.codes(samples.get(i), form.latent(), backend)));
        return regression;
    }

    private Optional<Reduced> solve(ReducedForm form, Pod pod, OperatorInference regression, Ridge ridge) {
        double[] weights = new double[form.weights()];
        pod.writeDecoder(form.decoder(), weights);
        Workers one = run.workers().shareAmong(run.workers().threads());
        if (!regression.solve(ridge.linear(), ridge.quadratic(), weights, one)) {
            return Optional.empty();
        }
        TrainingSettings chosen = form.settings().with(ALPHA_DYNAMICS, ridge.linear());
        return Optional.of(new Reduced(new ReducedForm(chosen, plan.domain, plan.mesh), weights));
    }
}
