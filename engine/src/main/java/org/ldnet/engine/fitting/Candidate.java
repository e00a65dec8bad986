package org.ldnet.engine.fitting;

import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A model to try, with a way to start it.
 *
 * @param name what kind of model it is, in words for the user
 * @param recipe how a linear path starts; weights without one start at random
 */
public record Candidate(String name, ModelSpec spec, LinearStart.Recipe recipe) {
    public Candidate(String name, ModelSpec spec) {
        this(name, spec, LinearStart.Recipe.SUBSPACE);
    }

    public Candidate with(TrainingSettings settings) {
        return new Candidate(name, spec.with(settings), recipe);
    }

    /** For a second try. A subspace fit would give the same dynamics again. */
    public Candidate otherStart() {
        return recipe == LinearStart.Recipe.SUBSPACE ? new Candidate(name, spec, LinearStart.Recipe.LAGS) : this;
    }

    /** Its name and what sets it apart. */
    public String text() {
        return spec.text().isEmpty() ? name : name + ": " + spec.text();
    }
}
