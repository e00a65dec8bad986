package org.ldnet.engine.training;

import java.util.List;
import org.ldnet.engine.model.Model;

/**
 * A model, and how its training went.
 *
 * @param summary the total steps and seconds, with the errors of the model
 * @param iterations the most steps that one member took, as the iteration limit counts them
 */
public record Trained(Model model, StopReason stopReason, Progress summary, int iterations, List<Progress> curve) {
    /** The warning for a training that had no time for a first result. */
    public static final String NO_RESULT =
            "Training stopped before its first result, so the model has learned nothing new. Allow more time.";
}
