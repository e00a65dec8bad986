package org.ldnet.engine.training.baseline;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.EQUILIBRIUM;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;

import java.util.ArrayList;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.TrainingRun;

/** An auto-encoder with a network for the dynamics of its code, as a kind of model. */
final class AutoEncoderFamily extends BaselineFamily {
    private static final int DEFAULT_CODE = 8;
    private static final List<Integer> DEFAULT_DECODER = List.of(64);
    private static final double DEFAULT_ALPHA = 1e-4;
    /** Back-propagation keeps every step of a dozen samples in memory. */
    private static final int MOST_STEPS = 20_000;

    private final List<Setting<?>> dynamicsSettings;
    private final List<Integer> defaultDynamics;
    private final double learningRate;

    private AutoEncoderFamily(List<Setting<?>> dynamicsSettings, List<Integer> defaultDynamics, double learningRate) {
        this.dynamicsSettings = dynamicsSettings;
        this.defaultDynamics = defaultDynamics;
        this.learningRate = learningRate;
    }

    static BaselineFamily ode() {
        return new AutoEncoderFamily(List.of(DT_REF, EQUILIBRIUM), List.of(32, 32), 1e-2);
    }

    static BaselineFamily lstm() {
        return new AutoEncoderFamily(List.of(), List.of(32), 2e-2);
    }

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> used = new ArrayList<>(COMMON_SETTINGS);
        used.addAll(List.of(END_TO_END, DYNAMICS, RECONSTRUCTION, ALPHA_RECONSTRUCTION));
        used.addAll(dynamicsSettings);
        return List.copyOf(used);
    }

    @Override
    TrainingSettings withDefaults(TrainingSettings given, Specs specs, Domain domain, FixedPoints mesh) {
        return specs.leakyNetworks(1)
                .get(0)
                .settings()
                .only(List.of(DT, DT_REF))
                .only(settings())
                .with(
                        LATENT,
                        Math.min(DEFAULT_CODE, mesh.size() * domain.outputs().size() + 1))
                .with(RECONSTRUCTION, DEFAULT_DECODER)
                .with(DYNAMICS, defaultDynamics)
                .with(ALPHA, DEFAULT_ALPHA)
                .overriddenBy(given);
    }

    @Override
    void check(TrainingSettings chosen, Domain domain) {
        if (chosen.value(TrainingSettings.METHOD) == ModelKind.AE_LSTM
                && chosen.value(DYNAMICS).size() > 1) {
            throw new BadInputException(
                    "The LSTM has one layer. Give one number of units for its dynamics, such as 32.");
        }
        int steps = Architecture.steps(domain.horizon(), chosen.value(DT), 0);
        if (steps > MOST_STEPS) {
            throw new BadInputException("A sample has %s, and %s takes at most %s. Use a longer step (dt), or windows."
                    .formatted(Text.count(steps, "time step"), ModelKind.label(chosen), MOST_STEPS));
        }
    }

    @Override
    BaselineTraining training(BaselinePlan plan, TrainingRun run) {
        return new AutoEncoderTraining(plan, run, learningRate);
    }
}
