package org.ldnet.engine.fitting;

import org.jspecify.annotations.Nullable;
import org.ldnet.engine.fitting.direct.DirectFit;
import org.ldnet.engine.fitting.direct.FixedDynamics;
import org.ldnet.engine.fitting.modes.OperatorRecipe;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A model to try, with a way to start it.
 *
 * @param name what kind of model it is, in words for the user
 * @param recipe how a linear path starts; weights without one start at random
 * @param operators how a model with a table of modes starts; null for any other, and for one that is continued
 * @param fixed where dynamics that are not trained come from; null for any other model
 */
public record Candidate(
        String name,
        ModelSpec spec,
        LinearStart.Recipe recipe,
        @Nullable OperatorRecipe operators,
        @Nullable FixedDynamics fixed) {
    public Candidate(String name, ModelSpec spec, LinearStart.Recipe recipe) {
        this(name, spec, recipe, null, null);
    }

    public Candidate(String name, ModelSpec spec, OperatorRecipe operators) {
        this(name, spec, LinearStart.Recipe.SUBSPACE, operators, null);
    }

    public Candidate(String name, ModelSpec spec, FixedDynamics fixed) {
        this(name, spec, LinearStart.Recipe.SUBSPACE, null, fixed);
    }

    public Candidate(String name, ModelSpec spec) {
        this(name, spec, LinearStart.Recipe.SUBSPACE);
    }

    public Candidate with(TrainingSettings settings) {
        return new Candidate(name, spec.with(settings), recipe, operators, fixed);
    }

    /** Whether its dynamics come in closed form, so that a {@link DirectFit} fits it. */
    public boolean isDirect() {
        return operators != null || fixed != null;
    }

    /** Whether its states are fixed lags, among which the readout's penalty must pick. */
    public boolean hasLags() {
        return fixed != null && fixed != FixedDynamics.ARX;
    }

    /** For a second try. A subspace fit would give the same dynamics again. */
    public Candidate otherStart() {
        return recipe == LinearStart.Recipe.SUBSPACE
                ? new Candidate(name, spec, LinearStart.Recipe.LAGS, operators, fixed)
                : this;
    }

    /** Its name and what sets it apart. */
    public String text() {
        return spec.text().isEmpty() ? name : name + ": " + spec.text();
    }
}
