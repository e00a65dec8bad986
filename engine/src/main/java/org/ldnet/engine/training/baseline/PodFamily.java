package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;

import java.util.List;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Defaults;
import org.ldnet.engine.training.SearchRanges;
import org.ldnet.engine.training.SearchRanges.Bounds;
import org.ldnet.engine.training.TrainingRun;

/** Proper orthogonal decomposition with operator inference, as a kind of model. */
public final class PodFamily extends BaselineFamily {
    /** Operator inference takes a step for each observation, but not more than this many in a sample. */
    private static final int MOST_STEPS = 4000;

    @Override
    public List<Setting<?>> settings() {
        return COMMON_SETTINGS;
    }

    @Override
    public SearchRanges searchRanges(boolean ensemble) {
        return new SearchRanges(
                new Bounds(2, 24), Bounds.UNUSED, Bounds.UNUSED, Bounds.UNUSED, Bounds.UNUSED, new Bounds(1e-10, 1e-2));
    }

    @Override
    public boolean isIterative() {
        return false;
    }

    @Override
    TrainingSettings withDefaults(TrainingSettings given, Defaults defaults, Domain domain, FixedPoints mesh) {
        double step = defaults.spacing() * Math.ceil(domain.horizon() / defaults.spacing() / MOST_STEPS);
        return given.with(DT, given.get(DT).orElse(step)).with(DT_REF, domain.horizon());
    }

    @Override
    BaselineTraining training(BaselinePlan plan, TrainingRun run) {
        return new PodTraining(plan, run);
    }
}
