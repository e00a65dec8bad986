package org.ldnet.knime.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Score;
import org.ldnet.engine.metrics.Scores;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.SampleColumn;
import org.ldnet.knime.table.TableWriter;

final class ErrorMetricsNodeModel extends LdnetNodeModel<ErrorMetricsParameters> {
    private static final int TABLE = 0;
    private static final int MODEL = 1;
    private static final String NAME = "the table";

    ErrorMetricsNodeModel(PortLayout<ErrorMetricsParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(ErrorMetricsParameters parameters, Ports specs) {
        DataTableSpec spec = specs.get(TABLE, DataTableSpec.class);
        Schema columns = KnimeTable.schema(spec, NAME);
        ModelSpec model = specs.find(MODEL, ModelSpec.class);
        boolean stale = !parameters.isUnset() && parameters.isStale(spec);
        if (stale) {
            warn("The table has no prediction of %s, so the columns were guessed again; check them in the dialog."
                    .formatted(String.join(", ", parameters.outputs)));
        }
        if (stale || parameters.isUnset()) {
            parameters.fillIn(
                    spec, model == null ? parameters.dates.guess(columns, null) : model.encoding().roles().toBuilder());
        }
        Schema table = parameters.dated(specs, this::warn).schema(TABLE, NAME);
        Scoring scoring = parameters.scoring(spec).build();
        Schema groups = scoring.groupSchema(table);
        List<Metric> metrics = scoring.metrics(table);
        if (parameters.space.length > Roles.MAX_COORDINATES) {
            throw new BadInputException("Choose at most " + Roles.MAX_COORDINATES + " coordinates.");
        }
        Arrays.stream(parameters.space).forEach(axis -> table.requireNumbers(axis, "coordinate"));
        if (model != null) {
            List<String> predicted = model.encoding().roles().outputs();
            if (!predicted.containsAll(List.of(parameters.outputs))) {
                throw new BadInputException(
                        "The model predicts %s, so it has no range for %s. Connect the model that made the predictions, or none."
                                .formatted(String.join(", ", predicted), String.join(", ", parameters.outputs)));
            }
        }
        // Nodes downstream can choose a variable only if it exists before execution.
        Arrays.stream(parameters.outputs).forEach(output -> publish(parameters, " (" + output + ")", metrics, null));
        publish(parameters, "", metrics, null);
        return new PortObjectSpec[] {
            TableWriter.spec(Scoring.schema(metrics)),
            TableWriter.spec(groups, SampleColumn.of(specs, parameters.sample(), TABLE)),
            Images.spec()
        };
    }

    @Override
    protected PortObject[] run(ErrorMetricsParameters parameters, Ports in, ExecutionContext exec) {
        Table table = parameters.dated(in, this::warn).table(TABLE, NAME, exec);
        BufferedDataTable given = in.find(TABLE, BufferedDataTable.class);
        Scoring.Builder scoring = parameters.scoring(given == null ? null : given.getSpec());
        ModelPortObject port = in.find(MODEL, ModelPortObject.class);
        if (port != null) {
            Model model = port.model();
            scoring.keepSuspects(
                    parameters.keepSuspects || model.encoding().roles().keepsSuspects());
            List<String> outputs = model.encoding().roles().outputs();
            for (int k = 0; k < outputs.size(); k++) {
                scoring.range(outputs.get(k), model.outputMin(k), model.outputMax(k));
            }
        }
        exec.setProgress(0, "Scoring");
        Scoring chosen = scoring.build();
        Scores scores = Metrics.score(table, chosen);
        scores.warnings().forEach(this::warn);
        if (scores.overall().count() == 0) {
            warn("No row has both a true value and a prediction, so the metrics are missing.");
        }
        scores.byOutput().forEach((output, score) -> publish(parameters, " (" + output + ")", scores.metrics(), score));
        publish(parameters, "", scores.metrics(), scores.overall());
        exec.setProgress(0.5, "Drawing");
        return new PortObject[] {
            TableWriter.write(scores.table(), exec),
            TableWriter.write(scores.groups(), SampleColumn.of(in, parameters.sample(), TABLE), exec),
            show(parameters.figure(scores.rows(), chosen.predictions(table.schema())))
        };
    }

    private void publish(
            ErrorMetricsParameters parameters, String suffix, List<Metric> metrics, @Nullable Score score) {
        for (Metric metric : metrics) {
            pushFlowVariableDouble(
                    Objects.requireNonNullElse(parameters.prefix, "") + metric.key() + suffix,
                    score == null ? Double.NaN : score.get(metric));
        }
    }
}
