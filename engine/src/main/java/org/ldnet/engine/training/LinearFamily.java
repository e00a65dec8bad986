package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LIFT;
import static org.ldnet.engine.settings.TrainingSettings.MASK;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.List;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** The linear state-space model as a kind of model. It is an LDNet's linear path alone, and is trained and stored alike. */
public final class LinearFamily implements ModelFamily {
    private static final List<Setting<?>> SETTINGS = List.of(
            SECONDS,
            ITERATIONS,
            SEED,
            THREADS,
            METHOD,
            INTERVALS,
            LATENT,
            MODE_SHAPES,
            FOURIER_FEATURES,
            DT,
            ALPHA,
            MEMBERS,
            DIRECT_INPUTS,
            TIME_INPUT,
            NORMALIZATION,
            POINTS,
            SHARED_RANGE,
            ROBUST,
            INITIAL_STATE,
            EQUILIBRIUM,
            REST,
            MASK,
            LIFT);

    private final LdnetFamily ldnet = new LdnetFamily();

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS;
    }

    @Override
    public SearchRanges searchRanges(boolean ensemble) {
        SearchRanges.Bounds unused = SearchRanges.Bounds.UNUSED;
        return new SearchRanges(new SearchRanges.Bounds(1, 12), unused, unused, unused, unused, unused);
    }

    @Override
    public TrainingSettings plan(TrainingJob job) {
        return ldnet.plan(own(job));
    }

    @Override
    public Trained train(TrainingJob job) {
        job.warnOfIgnored(SETTINGS);
        return ldnet.train(own(job));
    }

    /** The job with the settings that a linear model reads. */
    static TrainingJob own(TrainingJob job) {
        return job.with(job.settings().only(SETTINGS).with(METHOD, ModelKind.LINEAR));
    }
}
