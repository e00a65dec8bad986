package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.baseline.AutoEncoding;
import org.ldnet.engine.fitting.baseline.Objective;
import org.ldnet.engine.fitting.baseline.Rollout;
import org.ldnet.engine.fitting.baseline.ScaledFields;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.Adam;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.TrainingRun;

/**
 * The paper's stages for an auto-encoder baseline: the auto-encoder, then the dynamics of its code, then, end to end,
 * dynamics and decoder together. Each stage is mini-batch Adam with a rate that falls to zero at the stage's end.
 */
final class AutoEncoderTraining extends BaselineTraining {
    private static final int FOLDS = 10;

    /** A batch comes in this many parts, whatever the number of threads. */
    private static final int SHARDS = 2;

    private static final double AUTO_ENCODER_RATE = 2e-3;

    private static final int WARM_UP_UPDATES = 30;

    /** A gradient is cut down to this many times the usual length, since those through long samples can explode. */
    private static final double CLIP = 2;

    /** The errors are measured this many times in a stage. */
    private static final int CHECKS = 20;

    /**
     * @param updates in one iteration
     * @param end the share of the user's time at which it ends
     */
    private record Stage(
            String activity, Objective objective, List<Layers> networks, double rate, int updates, double end) {}

    /** The learning rate of the dynamics. */
    private final double rate;

    private final ReducedForm form;
    private final Fold fold;
    private final RandomGenerator random;
    private final double[] weights;
    private double lowest = Double.POSITIVE_INFINITY;

    AutoEncoderTraining(BaselinePlan plan, TrainingRun run, double rate) {
        super(plan, run);
        this.rate = rate;
        form = new ReducedForm(plan.chosen, plan.domain, plan.mesh);
        fold = plan.given.fixesAlpha()
                ? new Fold(plan.samples, plan.validation)
                : plan.folds(FOLDS).get(0);
        random = RandomStreams.MEMBER.open(plan.given.value(SEED), plan.earlier == null ? 0 : 1);
        weights = plan.earlier == null
                ? form.initialWeights(Architecture.steps(plan.domain.horizon(), form.dt(), 0), random)
                : plan.earlier.weights().clone();
    }

    @Override
    StopReason fit() {
        Backend backend = Backend.best();
        boolean endToEnd = plan.chosen.value(END_TO_END);
        List<ScaledFields> samples = plan.snapshots(fold.training());

        List<Layers> cell = form.cell().networks();

        AutoEncoding encoding = new AutoEncoding(form, samples, backend);
        List<Layers> both = List.of(form.encoder(), form.decoder());
        descend(new Stage("training the auto-encoder", encoding, both, AUTO_ENCODER_RATE, 100, endToEnd ? 0.15 : 0.25));
        encoding.standardize(weights);
        Rollout codes = Rollout.ofCodes(form, samples, encoding.codes(weights), backend);
        descend(new Stage("training the dynamics", codes, cell, rate, 20, endToEnd ? 0.5 : 0.98));
        if (endToEnd) {
            List<Layers> all =
                    Stream.concat(cell.stream(), Stream.of(form.decoder())).toList();
            descend(new Stage(
                    "training end to end", Rollout.endToEnd(form, samples, backend), all, rate / 2, 20, 0.98));
        }
        return run.spent(0) > 0.9 ? StopReason.TIME_LIMIT : StopReason.ITERATION_LIMIT;
    }

    private void descend(Stage stage) {
        double[] penalties = penalties(stage.networks());
        double updates =
                (double) stage.updates() * (run.hasBudget() ? run.iterations() : BaselineFamily.USUAL_ITERATIONS);
        double begin = run.spent(0);
        Adam adam = new Adam(weights.length);
        double usual = Double.POSITIVE_INFINITY;
        double done = 0;
        for (int update = 1, checks = 0, reported = 0; done < 1; update++) {
            double[] gradient = gradient(stage.objective(), penalties);
            double length = Math.sqrt(Kernels.dot(gradient, gradient));
            if (length > 0 && Double.isFinite(length)) {
                double kept = Math.min(length, CLIP * usual);
                usual = Double.isFinite(usual) ? 0.95 * usual + 0.05 * kept : kept;
                MathArrays.scaleInPlace(kept / length, gradient);
                double warmUpFactor = Math.min(1, (double) update / WARM_UP_UPDATES);
                adam.move(weights, gradient, stage.rate() * warmUpFactor * (1 + Math.cos(Math.PI * done)) / 2);
            }
            reached(update / stage.updates());
            done = Math.max(update / updates, begin < stage.end() ? (run.spent(0) - begin) / (stage.end() - begin) : 1);
            if (done * CHECKS >= checks + 1) {
                checks = (int) (done * CHECKS);
                check(stage, update - reported, stage.end() * done);
                reported = update;
            }
        }
    }

    private double[] gradient(Objective objective, double[] penalties) {
        double[][] parts = new double[SHARDS][weights.length];
        long seed = random.nextLong();
        run.workers()
                .run(
                        SHARDS,
                        (shard, worker) ->
                                objective.valueAndGradient(weights, new Well512a(seed + shard), parts[shard]));
        double[] gradient = MathArrays.ebeMultiply(penalties, weights);
        for (double[] part : parts) {
            // Scaled outputs span 2, and the loss measures errors against the whole range.
            Kernels.add(gradient, 0.25 / SHARDS, part, part.length);
        }
        return gradient;
    }

    /** The derivative of alpha times each network's mean squared weight, over the weight. */
    private double[] penalties(List<Layers> networks) {
        double[] penalties = new double[weights.length];
        for (Layers layers : networks) {
            double alpha = plan.chosen
                    .get(form.cell().networks().contains(layers) ? ALPHA_DYNAMICS : ALPHA_RECONSTRUCTION)
                    .orElseGet(() -> plan.chosen.value(ALPHA));
            Arrays.fill(penalties, layers.start(), layers.end(), 2 * alpha / (layers.end() - layers.start()));
        }
        return penalties;
    }

    /** The auto-encoder alone predicts nothing, so its stage has no errors to report. */
    private void check(Stage stage, int updates, double done) {
        if (stage.objective() instanceof AutoEncoding) {
            report(updates, Double.NaN, Double.NaN, done, stage.activity());
            return;
        }
        Reduced now = new Reduced(form, weights.clone());
        double training = plan.error(now, fold.training());
        double heldOut = plan.error(now, fold.heldOut());
        run.report(updates, training, heldOut, done, stage.activity());
        double score = Double.isNaN(heldOut) ? training : heldOut;
        if (score < lowest) {
            lowest = score;
            keep(now, training, heldOut);
        }
    }
}
