package org.ldnet.knime.predictor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.RunsPrediction;
import org.ldnet.engine.view.Figure;
import org.ldnet.knime.node.Images;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.PortLayout;
import org.ldnet.knime.node.Ports;
import org.ldnet.knime.node.ProgressBar;
import org.ldnet.knime.parameters.Fields;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.ModelSpec;
import org.ldnet.knime.port.RunsPortObject;
import org.ldnet.knime.port.RunsSpec;
import org.ldnet.knime.table.DatedPorts;
import org.ldnet.knime.table.KnimeCursor;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.TableWriter;
import org.ldnet.knime.table.Units;

final class PredictorNodeModel extends LdnetNodeModel<PredictorParameters> {
    static final int QUERY = 1;
    static final int INPUTS = 2;
    private static final int MODEL = 0;
    private static final int START = 3;
    private static final int READINGS = 4;
    private static final String READINGS_NAME = "the readings";
    private static final String START_NAME = "the start state";
    private static final String QUERY_NAME = "the query table";

    PredictorNodeModel(PortLayout<PredictorParameters> ports) {
        super(ports);
    }

    @Override
    protected PortObjectSpec[] plan(PredictorParameters parameters, Ports specs) {
        parameters.timeStep();
        parameters.showsField();
        ModelSpec model = specs.get(MODEL, ModelSpec.class);
        Encoding encoding = parameters.encoding(model.encoding());
        Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        DatedPorts tables = new DatedPorts(specs, encoding.roles(), parameters.dates.reader(this::warn));
        Schema query = tables.findSchema(QUERY, QUERY_NAME);
        Schema inputs = tables.findSchema(INPUTS, KnimeTable.INPUTS);
        Schema start = tables.findSchema(START, START_NAME);
        if (start != null || parameters.givesState()) {
            Predictor.checkCarries(encoding, model.needsObservations());
        }
        Schema readings = tables.findSchema(READINGS, READINGS_NAME);
        if (readings != null) {
            Predictor.checkReadings(encoding, readings);
        }
        parameters.readingNoise.ifPresent(Predictor::checkReadingNoise);
        boolean needsObservations = model.needsObservations() && start == null && readings == null;
        DataTableSpec rows;
        if (query != null) {
            Predictor.check(encoding, needsObservations, parameters.extras(), query, inputs);
            rows = specs.get(QUERY, DataTableSpec.class);
        } else if (needsObservations) {
            throw new BadInputException(
                    "This model starts from each sample's first observations. Connect a query table that holds them.");
        } else if (inputs == null && !encoding.roles().inputs().isEmpty()) {
            throw new BadInputException("Connect a query table, or a table of the inputs "
                    + String.join(", ", encoding.roles().inputs()) + " to predict on a grid.");
        } else {
            rows = TableWriter.spec(parameters.grid().schema(encoding, inputs));
            encoding = Grid.encoding(encoding, inputs);
        }
        if (start != null && start.size() > 0) {
            Predictor.checkState(encoding, start);
        }
        DataTableSpec states = TableWriter.spec(
                parameters.givesState() ? Predictor.stateSchema(encoding) : LatentRows.schema(encoding));
        RunsSpec runs = specs.runsSpec();
        if (runs == null) {
            return new PortObjectSpec[] {withPredictions(rows, encoding.roles(), parameters), states, Images.spec()};
        }
        List<Column> added = parameters.extras().columns(encoding.roles());
        RunsPrediction.check(added);
        RunsSpec predicted = runs.with(added.stream().map(Column::name).toList());
        return new PortObjectSpec[] {
            TableWriter.spec(MeshRuns.peaksSchema(predicted.keys(), predicted.fields())),
            states,
            Images.spec(),
            predicted
        };
    }

    private static DataTableSpec withPredictions(DataTableSpec rows, Roles roles, PredictorParameters parameters) {
        return new DataTableSpec(Stream.concat(
                        rows.stream().map(Units::restored),
                        TableWriter.spec(new Schema("", parameters.extras().columns(roles))).stream()
                                .map(added -> KnimeTable.kind(added) == Column.Kind.NUMBER
                                        ? Units.original(added.getName())
                                        : added))
                .toArray(DataColumnSpec[]::new));
    }

    @Override
    protected PortObject[] run(PredictorParameters parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        Encoding encoding = parameters.encoding(model.encoding());
        KnimeTable query = KnimeTable.find(in, QUERY, QUERY_NAME, exec);
        DatedPorts tables = new DatedPorts(in, encoding.roles(), parameters.dates.reader(this::warn));
        Table inputs = tables.find(INPUTS, KnimeTable.INPUTS, exec);
        Predictor predictor =
                new Predictor(model).sample(encoding.roles().sample()).extras(parameters.extras());
        predictor = parameters.keepSuspects ? predictor.keepingSuspects(true) : predictor;
        predictor = parameters.timeStep().map(predictor::timeStep).orElse(predictor);

        KnimeTable start = KnimeTable.find(in, START, START_NAME, exec);
        if (start != null) {
            predictor = predictor.startingFrom(start.size() == 0 ? start : tables.view(start));
        }
        Table readings = tables.find(READINGS, READINGS_NAME, exec);
        predictor = (readings == null ? predictor : predictor.readings(readings))
                .readingNoise(parameters.readingNoise.orElse(0.0));
        exec.setMessage("Reading the inputs");
        Prediction prediction;
        BufferedDataTable predicted;
        MeshRuns runs = in.runs(QUERY);
        if (runs != null) {
            RunsPrediction made = RunsPrediction.of(predictor, runs, inputs, ProgressBar.reading(exec));
            runs = made.runs();
            prediction = made.drawn();
            predicted = TableWriter.write(runs.peaks(), exec);
        } else if (query == null) {
            prediction = predictor.predictGrid(parameters.grid(), inputs);
            requireRows(prediction, KnimeTable.find(in, INPUTS, KnimeTable.INPUTS, exec));
            DataTableSpec grid =
                    TableWriter.spec(parameters.grid().schema(encoding, inputs == null ? null : inputs.schema()));
            predicted = TableWriter.write(
                    prediction.table(), withPredictions(grid, prediction.roles(), parameters), 0, exec);
        } else {
            prediction = predictor.predict(tables.view(query), inputs);
            requireRows(prediction, query);
            predicted = append(
                    query, prediction.values(), withPredictions(query.spec(), prediction.roles(), parameters), exec);
        }
        prediction.warnings().forEach(this::warn);

        BufferedDataTable latent = TableWriter.write(
                parameters.givesState()
                        ? prediction.finalState()
                        : new LatentRows(prediction.latentStates(), model.latentStates()),
                exec);
        exec.setMessage("Drawing");
        Roles roles = prediction.roles();
        Figure figure = parameters.showsField() || roles.isSteady()
                ? Figure.field(
                                runs != null
                                        ? runs
                                        : parameters
                                                .dates
                                                .reader(repeated -> {})
                                                .withDates(
                                                        new KnimeTable(predicted, "the predictions", exec),
                                                        roles.time()),
                                roles,
                                readings)
                        .units(Fields.text(parameters.units))
                : Figure.latent(prediction.latentStates(), roles.sample(), roles.time());
        return Stream.concat(
                        Stream.of(predicted, latent, show(figure)),
                        Stream.ofNullable(runs).map(RunsPortObject::new))
                .toArray(PortObject[]::new);
    }

    /** An empty table gives an empty result, as in other nodes. */
    private static void requireRows(Prediction prediction, @Nullable KnimeTable asked) {
        if (asked == null || asked.size() > 0) {
            prediction.requireRows();
        }
    }

    private static BufferedDataTable append(KnimeTable query, Table values, DataTableSpec spec, ExecutionContext exec) {
        int kept = query.schema().size();
        TableWriter writer = new TableWriter(spec, query.size(), exec);
        try (KnimeCursor row = query.open();
                Cursor added = values.open()) {
            while (added.next() && row.next()) {
                DataCell[] cells = new DataCell[spec.getNumColumns()];
                Arrays.setAll(
                        cells,
                        c -> c < kept
                                ? row.restoredCell(c)
                                : TableWriter.cell(
                                        added,
                                        c - kept,
                                        values.schema().column(c - kept).kind()));
                writer.add(row.key(), cells);
            }
        }
        return writer.finish();
    }
}
