package org.ldnet.knime.tuner;

import java.util.List;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.tuning.Tuner;
import org.ldnet.engine.tuning.TuningMonitor;
import org.ldnet.engine.tuning.TuningResult;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.learner.TrainingPorts;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.ProgressBar;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.HyperparametersSpec;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.TableWriter;

final class TunerNodeModel extends LdnetNodeModel<TunerParameters> {
    private static final List<Setting<?>> PUBLISHED = List.of(
            TrainingSettings.LATENT,
            TrainingSettings.DYNAMICS,
            TrainingSettings.RECONSTRUCTION,
            TrainingSettings.DT_REF,
            TrainingSettings.ALPHA_DYNAMICS,
            TrainingSettings.ALPHA_RECONSTRUCTION,
            TrainingSettings.DIRECT_INPUTS,
            TrainingSettings.LINEAR_PATH,
            TrainingSettings.FOURIER_FEATURES,
            TrainingSettings.MEMBERS,
            TrainingSettings.ITERATIONS);

    TunerNodeModel(PortLayout<TunerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(TunerParameters parameters, Ports specs) {
        parameters.tuning.settings();
        parameters.verdict.failOn();
        parameters.values.numbers();
        boolean fromObservations = parameters.settings().value(TrainingSettings.INITIAL_STATE);
        if (parameters.columns.unset()) {
            TrainingPorts.fillIn(parameters.columns, specs, this::warn);
        }
        parameters.columns.checkSample(this::warn);
        ModelSpec model = new ModelSpec(
                TrainingPorts.check(
                        parameters.roles(),
                        parameters.columns.dated(specs, parameters.roles(), this::warn),
                        this::warn),
                fromObservations);
        // Nodes downstream can choose a variable only if it exists before execution.
        publish(TrainingSettings.defaults(), Double.NaN);
        declareVerdict();
        return new PortObjectSpec[] {
            TrainingPorts.withIntervals(model, parameters.settings(), specs),
            new HyperparametersSpec(),
            TableWriter.spec(TuningResult.trialsSchema()),
            Images.spec()
        };
    }

    @Override
    protected PortObject[] run(TunerParameters parameters, Ports in, ExecutionContext exec) {
        Learner.prepare();
        DatedPorts tables = parameters.columns.dated(in, parameters.roles(), this::warn);
        Samples samples = TrainingPorts.read(parameters.roles(), tables, parameters.values.numbers(), exec);
        Tuner tuner = new Tuner(parameters.tuning.settings(), TrainingPorts.settings(parameters.settings(), in))
                .monitor(new Monitor(new ProgressBar(exec)))
                .validation(TrainingPorts.validation(samples, tables, parameters.values.numbers(), exec, this::warn));
        tuner = TrainingPorts.normalization(in).map(tuner::normalization).orElse(tuner);
        tuner = parameters.resume ? checkpoint().map(tuner::checkpoint).orElse(tuner) : tuner;
        TuningResult result = tuner.tune(samples);
        Cancellation.check(exec);
        parameters.verdict.failOn().check(result.verdict());
        publishVerdict(result.verdict());
        result.warnings().forEach(this::warn);
        publish(result.hyperparameters(), result.score(result.bestTrial()));
        return new PortObject[] {
            new ModelPortObject(result.model()),
            new HyperparametersPortObject(result.hyperparameters()),
            TableWriter.write(result.trialsTable(), exec),
            show(Figure.trials(
                    result.trialsTable(), TuningResult.SECONDS, TuningResult.SCORE, TuningResult.HYPERPARAMETERS))
        };
    }

    private void publish(TrainingSettings best, double score) {
        for (Setting<?> setting : PUBLISHED) {
            pushFlowVariableString("best-" + setting.key(), best.toMap().getOrDefault(setting.key(), Setting.AUTO));
        }
        pushFlowVariableDouble("best-rmse", score);
    }

    private record Monitor(ProgressBar bar) implements TuningMonitor {
        @Override
        public void progress(double fraction, String activity) {
            bar.show(fraction, activity);
        }

        @Override
        public boolean stopRequested() {
            return bar.isCancelled();
        }
    }
}
