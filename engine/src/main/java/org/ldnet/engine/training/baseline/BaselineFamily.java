package org.ldnet.engine.training.baseline;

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
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Defaults;
import org.ldnet.engine.training.ModelFamily;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingJob;
import org.ldnet.engine.training.TrainingRun;

/** What the baselines share: they work on fixed points, have one member, and are stored with those points. */
abstract class BaselineFamily implements ModelFamily {
    static final List<Setting<?>> COMMON_SETTINGS =
            List.of(METHOD, SECONDS, ITERATIONS, SEED, THREADS, LATENT, DT, ALPHA, ALPHA_DYNAMICS, NORMALIZATION);

    /** The user's settings with the form filled in, as far as training does not choose it. */
    abstract TrainingSettings withDefaults(TrainingSettings given, Defaults defaults, Domain domain, FixedPoints mesh);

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
}
