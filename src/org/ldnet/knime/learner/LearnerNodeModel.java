package org.ldnet.knime.learner;

import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MissingNumbers;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.TrainingReport;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;

final class LearnerNodeModel extends LdnetNodeModel<LearnerParameters> {
    private static final int EARLIER = 5;

    LearnerNodeModel(PortLayout<LearnerParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(LearnerParameters parameters, Ports specs) {
        parameters.verdict.failOn();
        parameters.values.numbers();
        boolean fromObservations = parameters.settings().value(TrainingSettings.INITIAL_STATE);
        ModelSpec model = specs.find(EARLIER, ModelSpec.class);
        boolean unset = parameters.columns.unset();
        if (model == null) {
            if (unset) {
                TrainingPorts.fillIn(parameters.columns, specs, this::warn);
            }
            parameters.columns.checkSample(this::warn);
            model = new ModelSpec(
                    TrainingPorts.check(
                            parameters.roles(),
                            parameters.columns.dated(specs, parameters.roles(), this::warn),
                            this::warn),
                    fromObservations);
        } else {
            if (unset) {
                parameters.columns.adopt(model.encoding().roles());
            }
            TrainingPorts.check(
                    model.encoding(),
                    parameters.columns.dated(specs, model.encoding().roles(), this::warn));
        }
        Figure.checkUnits(Fields.text(parameters.units), model.encoding().roles());
        model = TrainingPorts.withIntervals(model, parameters.settings(), specs);
        declareVerdict();
        return new PortObjectSpec[] {model, TableWriter.spec(TrainingResult.curveSchema()), Images.spec()};
    }

    @Override
    protected PortObject[] run(LearnerParameters parameters, Ports in, ExecutionContext exec) {
        Learner.prepare();
        ModelPortObject earlier = in.find(EARLIER, ModelPortObject.class);
        DatedPorts tables = parameters.columns.dated(
                in,
                earlier == null
                        ? parameters.roles()
                        : earlier.model().encoding().roles(),
                this::warn);
        MissingNumbers missing = parameters.values.numbers();
        Samples samples = earlier == null
                ? TrainingPorts.read(parameters.roles(), tables, missing, exec)
                : TrainingPorts.read(
                        earlier.model().encoding().keepingSuspects(parameters.columns.keepsSuspects()),
                        tables,
                        missing,
                        exec);
        TrainingSettings settings = TrainingPorts.settings(parameters.settings(), in);
        if (settings.value(TrainingSettings.METHOD) != ModelKind.LDNET) {
            throw new BadInputException("The hyperparameters are for " + ModelKind.label(settings)
                    + ". Connect them to a Baseline Learner.");
        }
        Samples validation = TrainingPorts.validation(samples, tables, missing, exec, this::warn);
        Learner learner = new Learner(settings).monitor(new NodeMonitor(exec)).validation(validation);
        learner = TrainingPorts.normalization(in).map(learner::normalization).orElse(learner);
        learner = earlier == null ? learner : learner.continuing(earlier.model());
        learner = parameters.resume ? checkpoint().map(learner::checkpoint).orElse(learner) : learner;
        TrainingResult result = learner.train(samples);
        Cancellation.check(exec);
        parameters.verdict.failOn().check(result.verdict());
        publishVerdict(result.verdict());
        result.warnings().forEach(this::warn);
        exec.setMessage("Writing the report");
        TrainingReport report = new TrainingReport(result, samples)
                .warnings(warnings())
                .units(Fields.text(parameters.units))
                .sensorNames(tables.table(TrainingPorts.OBSERVATIONS, KnimeTable.OBSERVATIONS, exec));
        String page = (validation.rows() == 0 ? report : report.validation(validation)).html();
        return new PortObject[] {
            new ModelPortObject(result.model()),
            TableWriter.write(result.curveTable(), exec),
            show(page, Figure.learningCurve(result))
        };
    }
}
