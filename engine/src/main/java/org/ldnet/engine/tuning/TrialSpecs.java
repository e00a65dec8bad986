package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODES;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

/**
 * The models that trials vary.
 *
 * @param given the user's settings
 * @param usual the candidate that led the Learner's own race
 * @param other the same with a linear path if that has none, and the reverse; equal to it if the start is not searched
 */
record TrialSpecs(TrainingSettings given, Candidate usual, Candidate other) {
    private static final List<Setting<?>> SHAPE = List.of(
            LATENT,
            DYNAMICS,
            RECONSTRUCTION,
            MODES,
            LINEAR_PATH,
            DIRECT_INPUTS,
            FOURIER_FEATURES,
            ALPHA_DYNAMICS,
            ALPHA_RECONSTRUCTION);

    /** A linear path finds its own time scales. */
    private static final List<Setting<?>> TIME_SCALES = List.of(DT_REF, DT_REF_SPREAD, LEAK);

    /** The most of the shortest time scale that a step may span. */
    private static final double LONGEST_STEP = 0.8;

    /** @param leader the best candidate of the method's own kind */
    static TrialSpecs of(TuningSettings tuning, Specs specs, Candidate leader) {
        TrainingSettings given = specs.given().except(List.of(SECONDS, THREADS));
        if (given.value(METHOD) != ModelKind.LDNET || leader.operators() != null) {
            return new TrialSpecs(given, leader, leader);
        }
        int states = Math.max(1, leader.spec().states());
        TrainingSettings features = leader.spec().settings().only(List.of(FOURIER_FEATURES));
        Candidate opposite = leader.spec().hasLinearPath()
                ? new Candidate(Portfolio.NETWORKS, specs.leakyNetworks(states).get(0))
                : new Candidate(Portfolio.LINEAR_PATH, specs.withLinearPath(states));
        opposite = opposite.with(opposite.spec().settings().overriddenBy(features));
        if (tuning.get(TuningSettings.DT_REF_RANGE).isPresent() && !specs.needsLinearPath()) {
            Candidate networks = leader.spec().hasLinearPath() ? opposite : leader;
            return new TrialSpecs(given, networks, networks);
        }
        return new TrialSpecs(given, leader, specs.allowsLinearPath() && !specs.needsLinearPath() ? opposite : leader);
    }

    boolean searchesStart() {
        return !usual.equals(other);
    }

    /** The one without a linear path, if there is one. */
    ModelSpec networksAlone() {
        return (usual.spec().hasLinearPath() ? other : usual).spec();
    }

    /** The trial with these values. Where they name no start, a time scale means that there is no linear path. */
    Candidate candidate(Map<String, Double> values) {
        Double start = values.get(Hyperparameter.LINEAR_PATH.key());
        boolean linear = start == null
                ? usual.spec().hasLinearPath() && !values.containsKey(Hyperparameter.DT_REF.key())
                : start == 1;
        Candidate base = linear == usual.spec().hasLinearPath() ? usual : other;
        TrainingSettings settings = base.spec().settings();
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            Double value = hyperparameter == Hyperparameter.LINEAR_PATH ? null : values.get(hyperparameter.key());
            settings = value == null ? settings : hyperparameter.write(settings, value);
        }
        return base.with(
                values.containsKey(Hyperparameter.DT_REF.key()) && given.get(DT).isEmpty()
                        ? stable(settings)
                        : settings);
    }

    /** With a whole fraction of the step, where that is too long for the time scale. */
    private static TrainingSettings stable(TrainingSettings settings) {
        double spread = settings.get(DT_REF_SPREAD).orElse(1.0);
        double longest =
                settings.value(DT_REF) * Math.min(0.25, LONGEST_STEP / Math.sqrt(Math.max(spread, 1 / spread)));
        return settings.with(DT, settings.value(DT) / Math.ceil(settings.value(DT) / longest));
    }

    /** The user's settings with a trial's form, for a learner. */
    TrainingSettings hyperparameters(Map<String, Double> values) {
        ModelSpec spec = candidate(values).spec();
        TrainingSettings own = spec.settings().with(LINEAR_PATH, spec.hasLinearPath());
        return given.overriddenBy(
                own.only(Stream.concat(SHAPE.stream(), spec.hasLinearPath() ? Stream.of() : TIME_SCALES.stream())
                                .toList())
                        .only(Learner.settingsOf(given.value(METHOD))));
    }
}
