package org.ldnet.engine.training;

import java.util.List;
import java.util.OptionalInt;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.selection.HeldOut;

/**
 * What a family's training hands back.
 *
 * @param summary the total steps and seconds, with the errors of the model
 * @param heldOut models that stand for this one, each with samples that it was not fitted to; there may be none
 * @param linearStates how many suit a linear model, if the training has found out
 */
public record Trained(
        Model model,
        StopReason stopReason,
        Progress summary,
        List<Progress> curve,
        List<HeldOut> heldOut,
        OptionalInt linearStates) {
    /** The warning for a training that had no time for a first result. */
    public static final String NO_RESULT =
            "Training stopped before its first result, so the model has learned nothing new. Allow more time.";
}
