package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;

import java.util.List;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.TrainingRun;

/** Proper orthogonal decomposition with operator inference, as a kind of model. */
final class PodFamily extends BaselineFamily {
    /** Operator inference takes a step for each observation, but not more than this many in a sample. */
    private static final int MOST_STEPS = 4000;

    @Override
    public List<Setting<?>> settings() {
        return COMMON_SETTINGS;
    }

    @Override
    TrainingSettings withDefaults(TrainingSettings given, Specs specs, Domain domain, FixedPoints mesh) {
        double step = specs.spacing() * Math.ceil(domain.horizon() / specs.spacing() / MOST_STEPS);
        return given.with(DT, given.get(DT).orElse(step)).with(DT_REF, domain.horizon());
    }

    @Override
    BaselineTraining training(BaselinePlan plan, TrainingRun run) {
        return new PodTraining(plan, run);
    }
}
