package org.ldnet.knime.learner;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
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
        TrainingSettings settings = TrainingPorts.settings(parameters.settings(), in);
        if (settings.value(TrainingSettings.METHOD) != ModelKind.LDNET) {
            throw new BadInputException("The hyperparameters are for " + ModelKind.label(settings)
                    + ". Connect them to a Baseline Learner.");
        }
        Learner learner = new Learner(settings)
                .monitor(new NodeMonitor(exec))
                .validation(TrainingPorts.validation(samples, in, exec, this::warn));
        learner = TrainingPorts.normalization(in).map(learner::normalization).orElse(learner);
        learner = earlier == null ? learner : learner.continuing(earlier.model());
        learner = parameters.resume ? checkpoint().map(learner::checkpoint).orElse(learner) : learner;
        TrainingResult result = learner.train(samples);
        Cancellation.check(exec);
        result.warnings().forEach(this::warn);
        return new PortObject[] {
            new ModelPortObject(result.model()),
            TableWriter.write(result.curveTable(), exec),
            show(Figure.learningCurve(result))
        };
    }
}
