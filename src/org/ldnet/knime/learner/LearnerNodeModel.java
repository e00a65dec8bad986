package org.ldnet.knime.learner;

import java.util.List;
import java.util.Locale;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.TableWriter;

final class LearnerNodeModel extends LdnetNodeModel<LearnerParameters> {
    private static final int EARLIER = 5;

    LearnerNodeModel() {
        super(LearnerNodeFactory.DEFINITION);
    }

    @Override
    protected PortObjectSpec[] plan(LearnerParameters parameters, Ports specs) {
        boolean fromObservations = parameters.settings().value(TrainingSettings.INITIAL_STATE);
        ModelSpec model = specs.find(EARLIER, ModelSpec.class);
        boolean unset = untouched() || parameters.columns.unset();
        if (model == null) {
            if (unset) {
                TrainingPorts.fillIn(parameters.columns, specs, this::warn);
            }
            model = new ModelSpec(TrainingPorts.check(parameters.roles(), specs, this::warn), fromObservations);
        } else {
            if (unset) {
                parameters.columns.adopt(model.encoding().roles());
            }
            TrainingPorts.check(model.encoding(), specs);
        }
        return new PortObjectSpec[] {model, TableWriter.spec(TrainingResult.curveSchema()), Images.spec()};
    }

    @Override
    protected PortObject[] run(LearnerParameters parameters, Ports in, ExecutionContext exec) {
        Learner.prepare();
        ModelPortObject earlier = in.find(EARLIER, ModelPortObject.class);
        Samples samples = earlier == null
                ? TrainingPorts.read(parameters.roles(), in, exec)
                : TrainingPorts.read(earlier.model().encoding(), in, exec);
        Learner learner = new Learner(TrainingPorts.settings(parameters.settings(), in))
                .monitor(new Monitor(exec))
                .validation(TrainingPorts.validation(samples, in, exec, this::warn));
        learner = TrainingPorts.normalization(in).map(learner::normalization).orElse(learner);
        learner = earlier == null ? learner : learner.continuing(earlier.model());
        learner = parameters.resume ? checkpoint().map(learner::checkpoint).orElse(learner) : learner;
        TrainingResult result = learner.train(samples);
        Cancellation.check(exec);
        result.warnings().forEach(this::warn);
        Table curve = result.curveTable();
        return new PortObject[] {
            new ModelPortObject(result.model()),
            TableWriter.write(curve, exec),
            show(Figure.learningCurve(
                    curve,
                    TrainingResult.STEP,
                    List.of(TrainingResult.TRAINING_ERROR, TrainingResult.VALIDATION_ERROR)))
        };
    }

    private record Monitor(ExecutionMonitor exec) implements TrainingMonitor {
        @Override
        public void progress(Progress progress) {
            exec.setProgress(
                    progress.fraction(),
                    "Step " + progress.step() + error("training", progress.trainingError())
                            + error("validation", progress.validationError()) + " (" + progress.activity() + ")");
        }

        private static String error(String kind, double value) {
            return Double.isNaN(value) ? "" : String.format(Locale.ROOT, ", %s NRMSE %.3g", kind, value);
        }

        @Override
        public boolean stopRequested() {
            return Cancellation.requested(exec);
        }
    }
}
