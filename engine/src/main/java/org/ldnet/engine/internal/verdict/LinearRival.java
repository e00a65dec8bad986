package org.ldnet.engine.internal.verdict;

import java.util.Optional;
import org.ldnet.engine.internal.training.TrainingJob;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.model.Model;

/** The linear model that a verdict compares with. */
final class LinearRival {
    private LinearRival() {}

    /** A linear model of a fold's training side, for a job's columns; empty if none can be had. */
    static Optional<Model> fit(TrainingJob job, Fold fold) {
        return Optional.empty();
    }
}
