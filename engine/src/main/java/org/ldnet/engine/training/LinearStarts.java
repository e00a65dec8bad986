package org.ldnet.engine.training;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;

/** The linear start of each fold, made once for all forms and members that share the fold. Threads may share it. */
final class LinearStarts {
    private final Map<List<Sample>, LinearStart> made = Collections.synchronizedMap(new IdentityHashMap<>());

    private final double[] shapeLayers;

    LinearStarts() {
        shapeLayers = new double[0];
    }

    /** Quicker starts for the form of a fitted member, whose mode shapes lend their hidden layers. */
    LinearStarts(Member fitted) {
        shapeLayers = LinearStart.shapeLayers(fitted);
    }

    /** All forms that are asked for have one time step and the same inputs. */
    LinearStart of(Architecture form, Fold fold) {
        LinearStart known = made.get(fold.training());
        // Made outside the lock, so that folds do not wait for each other. Two of one fold would be equal.
        return known != null
                ? known
                : Objects.requireNonNull(made.merge(
                        fold.training(), new LinearStart(form, fold.training(), shapeLayers), (old, late) -> old));
    }
}
