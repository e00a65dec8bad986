package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.AVERAGE_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.INTEGRATOR;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.MODE_SHAPES;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.REST;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.Collections;
import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** The defaults for steady runs, whose model is the decoder alone. */
public final class SteadyDefaults extends Defaults {
    /** The settings that a steady model has no use for. */
    public static final List<Setting<?>> UNUSED = List.of(
            LATENT,
            DYNAMICS,
            DT,
            DT_REF,
            DT_REF_SPREAD,
            ALPHA_DYNAMICS,
            INTEGRATOR,
            LEAK,
            DIRECT_INPUTS,
            AVERAGE_INPUTS,
            TIME_INPUT,
            INITIAL_STATE,
            EQUILIBRIUM,
            REST);

    /** A steady run says less about the inputs than one over time does, so one member needs more of them. */
    private static final int PLENTIFUL_RUNS = 200;

    private static final int USUAL_MEMBERS = 10;

    private final TrainingSettings all;
    private final TrainingSettings used;
    private final Domain domain;
    private final int runs;

    SteadyDefaults(TrainingSettings given, List<Sample> samples, Domain domain) {
        super(given, samples, domain);
        this.domain = domain;
        all = given;
        used = given.only(TrainingSettings.ALL.stream()
                .filter(setting -> !UNUSED.contains(setting))
                .toList());
        runs = samples.size();
    }

    @Override
    int members() {
        boolean single = runs >= PLENTIFUL_RUNS || used.fixesAlpha() || used.value(METHOD) == ModelKind.LINEAR;
        return used.get(MEMBERS).orElse(single && !used.value(INTERVALS) ? 1 : USUAL_MEMBERS);
    }

    @Override
    Effort effort() {
        return domain.axes().isEmpty() ? Effort.THOROUGH : Effort.USUAL;
    }

    @Override
    boolean allowsLinearPath() {
        return needsLinearPath()
                || (againstLinearPath(used).isEmpty() && !domain.inputs().isEmpty());
    }

    @Override
    List<TrainingSettings> candidates(int states) {
        return List.of(common().with(RECONSTRUCTION, Collections.nCopies(depth(), width()))
                .overriddenBy(used));
    }

    @Override
    TrainingSettings withLinearPath(int states) {
        TrainingSettings form = common().with(MODE_SHAPES, Collections.nCopies(depth(), 12));
        if (used.value(METHOD) != ModelKind.LINEAR) {
            form = form.with(LINEAR_PATH, true).with(RECONSTRUCTION, List.of(8));
        }
        return form.overriddenBy(used);
    }

    @Override
    List<String> warnings() {
        return UNUSED.stream()
                .filter(setting -> !all.get(setting).equals(setting.defaultValue()))
                .map(setting ->
                        "\"%s\" (%s) is ignored: a steady model does not use it.".formatted(setting.label(), setting))
                .toList();
    }

    private int depth() {
        return domain.axes().size() > 1 ? 3 : 2;
    }

    private int width() {
        return domain.axes().size() > 1 ? 16 : 12;
    }

    private TrainingSettings common() {
        return TrainingSettings.defaults()
                .with(GRADED_PENALTY, !used.fixesAlpha())
                .with(SHARED_RANGE, used.value(OPTIMIZER) == Optimizer.PAPER);
    }
}
