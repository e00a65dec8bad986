package org.ldnet.knime.baseline;

import java.util.function.Function;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.MissingNumbers;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Comparison;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.learner.NodeMonitor;
import org.ldnet.knime.learner.TrainingPorts;
import org.ldnet.knime.node.Cancellation;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.TableWriter;

final class BaselineNodeModel extends LdnetNodeModel<BaselineParameters> {
    private static final int TEST = 5;
    private static final String TEST_NAME = "the test table";

    BaselineNodeModel(PortLayout<BaselineParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(BaselineParameters parameters, Ports specs) {
        parameters.verdict.failOn();
        parameters.values.numbers();
        TrainingSettings dialog = parameters.training.changed();
        boolean fromObservations = dialog.value(TrainingSettings.INITIAL_STATE)
                && dialog.value(TrainingSettings.METHOD) == ModelKind.LINEAR;
        if (parameters.columns.unset()) {
            TrainingPorts.fillIn(parameters.columns, specs, this::warn);
        }
        parameters.columns.checkSample(this::warn);
        DatedPorts tables = parameters.columns.dated(specs, parameters.roles(), this::warn);
        Encoding encoding = TrainingPorts.check(parameters.roles(), tables, this::warn);
        TrainingPorts.checkOther(encoding, tables, TEST, TEST_NAME);
        declareVerdict();
        return new PortObjectSpec[] {
            TrainingPorts.withIntervals(new ModelSpec(encoding, fromObservations), dialog, specs),
            TableWriter.spec(TrainingResult.curveSchema()),
            TableWriter.spec(Comparison.schema()),
            Images.spec()
        };
    }

    @Override
    protected PortObject[] run(BaselineParameters parameters, Ports in, ExecutionContext exec) {
        TrainingSettings settings = settings(parameters.training.changed(), in);
        Learner.prepare();
        DatedPorts tables = parameters.columns.dated(in, parameters.roles(), this::warn);
        MissingNumbers missing = parameters.values.numbers();
        Samples samples = TrainingPorts.read(parameters.roles(), tables, missing, exec);
        Samples validation = TrainingPorts.validation(samples, tables, missing, exec, this::warn);
        Samples test = TrainingPorts.other(samples, tables, missing, TEST, TEST_NAME, exec, this::warn);
        Function<TrainingSettings, Learner> learner = own -> {
            Learner plain = new Learner(own).validation(validation);
            return TrainingPorts.normalization(in).map(plain::normalization).orElse(plain);
        };
        if (test.list().isEmpty()) {
            TrainingResult result =
                    learner.apply(settings).monitor(new NodeMonitor(exec)).train(samples);
            Cancellation.check(exec);
            parameters.verdict.failOn().check(result.verdict());
            publishVerdict(result.verdict());
            result.warnings().forEach(this::warn);
            return outputs(
                    result, MemoryTable.builder(Comparison.schema()).build(), Figure.learningCurve(result), exec);
        }
        // The node has no model without the chosen method, so that must refuse before the others take their time.
        learner.apply(settings).planned(samples);
        Comparison comparison =
                Comparison.run(Comparison.around(settings), samples, test, learner, new NodeMonitor(exec));
        Cancellation.check(exec);
        comparison.warnings().forEach(this::warn);
        TrainingResult chosen = comparison.results().get(ModelKind.label(settings));
        if (chosen == null) {
            throw new BadInputException(String.join(" ", comparison.warnings()));
        }
        parameters.verdict.failOn().check(chosen.verdict());
        publishVerdict(chosen.verdict());
        return outputs(chosen, comparison.table(), Figure.comparison(comparison.table()), exec);
    }

    /** Hyperparameters at the port bring their method with them. */
    private static TrainingSettings settings(TrainingSettings dialog, Ports in) {
        TrainingSettings tuned = TrainingPorts.settings(TrainingSettings.defaults(), in);
        TrainingSettings settings = TrainingSettings.defaults()
                .with(TrainingSettings.METHOD, BaselineSettings.DEFAULT)
                .overriddenBy(tuned)
                .overriddenBy(dialog);
        if (!tuned.toMap().isEmpty()
                && tuned.value(TrainingSettings.METHOD) != settings.value(TrainingSettings.METHOD)) {
            throw new BadInputException("The hyperparameters are for %s, not %s. Tune this method, or disconnect them."
                    .formatted(ModelKind.label(tuned), ModelKind.label(settings)));
        }
        return settings;
    }

    private PortObject[] outputs(TrainingResult result, Table comparison, Figure figure, ExecutionContext exec) {
        return new PortObject[] {
            new ModelPortObject(result.model()),
            TableWriter.write(result.curveTable(), exec),
            TableWriter.write(comparison, exec),
            show(figure)
        };
    }
}
