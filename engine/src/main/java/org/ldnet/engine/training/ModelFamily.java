package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;

import java.util.List;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** One kind of model: its settings, search space, training and storage. {@link ModelFamilies} lists them. */
public interface ModelFamily {
    /** The settings that it reads. */
    List<Setting<?>> settings();

    /** Where the tuner looks when the user gives no range. */
    SearchRanges searchRanges(boolean ensemble);

    /** False for a direct fit, which more iterations cannot improve. */
    default boolean isIterative() {
        return true;
    }

    /** The settings that training would try first, with the form filled in. It refuses what training would refuse. */
    TrainingSettings plan(TrainingJob job);

    /** Trains until the job's limits, a stop request, or no more improvement. */
    Trained train(TrainingJob job);

    /** Settings for about half the work of a training that gave each member this many steps. */
    default TrainingSettings shortened(TrainingSettings settings, int steps) {
        // A few steps cost little, and fewer would learn nothing.
        return settings.with(ITERATIONS, Math.max(1, Math.max(Math.min(steps, 30), steps / 2)));
    }
}
