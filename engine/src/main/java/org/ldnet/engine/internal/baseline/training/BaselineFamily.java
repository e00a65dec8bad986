package org.ldnet.engine.internal.baseline.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.List;
import java.util.Map;
import org.ldnet.engine.internal.baseline.Mesh;
import org.ldnet.engine.internal.baseline.Reduced;
import org.ldnet.engine.internal.baseline.ReducedForm;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.family.ModelFamily;
import org.ldnet.engine.internal.family.StoredModel;
import org.ldnet.engine.internal.ldnet.training.Defaults;
import org.ldnet.engine.internal.training.Trained;
import org.ldnet.engine.internal.training.TrainingJob;
import org.ldnet.engine.internal.training.TrainingRun;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** What the baselines share: they work on fixed points, have one member, and are stored with those points. */
abstract class BaselineFamily implements ModelFamily {
    static final List<Setting<?>> COMMON_SETTINGS =
            List.of(METHOD, SECONDS, ITERATIONS, SEED, THREADS, LATENT, DT, ALPHA, ALPHA_DYNAMICS, NORMALIZATION);

    private static final String POINTS_TABLE = "points";

    /** The user's settings with the form filled in, as far as training does not choose it. */
    abstract TrainingSettings withDefaults(TrainingSettings given, Defaults defaults, Domain domain, Mesh mesh);

    /** Refuses a form that this kind cannot train. */
    void check(TrainingSettings chosen, Domain domain) {}

    abstract BaselineTraining training(BaselinePlan plan, TrainingRun run);

    @Override
    public final TrainingSettings plan(TrainingJob job) {
        return new BaselinePlan(this, job).chosen.with(MEMBERS, 1);
    }

    @Override
    public final Trained train(TrainingJob job) {
        BaselinePlan plan = new BaselinePlan(this, job);
        try (TrainingRun run = new TrainingRun(job.settings(), job.monitor())) {
            return training(plan, run).train();
        }
    }

    @Override
    public final Map<String, double[][]> tables(Model model) {
        return Map.of(POINTS_TABLE, model.baseline().orElseThrow().form().mesh().points());
    }

    @Override
    public final Model restore(StoredModel stored) {
        Mesh mesh = new Mesh(
                stored.tables().apply(POINTS_TABLE, stored.domain().axes().size()));
        ReducedForm form = new ReducedForm(stored.members().get(0), stored.domain(), mesh);
        Reduced reduced = new Reduced(form, stored.nextWeights(form.weights()));
        return new Model(stored.encoding(), stored.normalization(), stored.settings(), reduced);
    }
}
