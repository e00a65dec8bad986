package org.ldnet.engine.fitting.start;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.fitting.direct.BalancedTruncation;
import org.ldnet.engine.fitting.modes.CoefficientRuns;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/** The linear start and the coefficients of each fold, made once for all models that share the fold. Threads may share it. */
public final class LinearStarts {
    private final Map<List<Sample>, Map<TrainingSettings, LinearStart>> made =
            Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<List<Sample>, CoefficientRuns> coefficients =
            Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<List<Sample>, Map<Double, Optional<BalancedTruncation>>> arxFits =
            Collections.synchronizedMap(new IdentityHashMap<>());

    /** It serves every form with the same step. */
    public Optional<BalancedTruncation> arx(Architecture form, List<Sample> training) {
        return arxFits.computeIfAbsent(training, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(form.ode().dt(), step -> BalancedTruncation.of(form, training));
    }

    public CoefficientRuns coefficients(List<Sample> samples, Snapshots snapshots, Domain domain) {
        return coefficients.computeIfAbsent(samples, key -> new CoefficientRuns(samples, snapshots, domain));
    }

    public LinearStart of(Architecture architecture, List<Sample> training) {
        return made.computeIfAbsent(training, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(LinearStart.shared(architecture), key -> new LinearStart(architecture, training));
    }
}
