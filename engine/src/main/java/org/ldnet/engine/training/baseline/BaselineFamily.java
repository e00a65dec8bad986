package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingJob;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingRun;

/** What the baselines share: they work on fixed points, have one member, and are stored with those points. */
public abstract class BaselineFamily {
    /** Those of an auto-encoder for which the user sets no limit. */
    public static final int USUAL_ITERATIONS = 100;

    static final List<Setting<?>> COMMON_SETTINGS =
            List.of(METHOD, SECONDS, ITERATIONS, SEED, THREADS, LATENT, DT, ALPHA, ALPHA_DYNAMICS, NORMALIZATION);

    /** Empty for a method whose model is an LDNet, with or without networks. */
    public static Optional<BaselineFamily> of(ModelKind kind) {
        return switch (kind) {
            case LDNET, LINEAR, POD -> Optional.empty();
            case AE_ODE -> Optional.of(AutoEncoderFamily.ode());
            case AE_LSTM -> Optional.of(AutoEncoderFamily.lstm());
        };
    }

    /** The settings that it reads. */
    public abstract List<Setting<?>> settings();

    /** The user's settings with the form filled in, as far as training does not choose it. */
    abstract TrainingSettings withDefaults(TrainingSettings given, Specs specs, Domain domain, FixedPoints mesh);

    /** Refuses a form that this kind cannot train. */
    void check(TrainingSettings chosen, Domain domain) {}

    abstract BaselineTraining training(BaselinePlan plan, TrainingRun run);

    /** The settings with the form filled in. It refuses what training would refuse. */
    public final TrainingSettings plan(TrainingJob job) {
        return new BaselinePlan(this, job).chosen;
    }

    /** Trains until the job's limits, a stop request, or no more improvement. */
    public final Trained train(TrainingJob job, TrainingMonitor monitor) {
        BaselinePlan plan = new BaselinePlan(this, job);
        try (TrainingRun run = new TrainingRun(job.settings(), monitor)) {
            return training(plan, run).train();
        }
    }
}
