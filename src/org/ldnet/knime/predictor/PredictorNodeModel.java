package org.ldnet.knime.predictor;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.streamable.InputPortRole;
import org.knime.core.node.streamable.PartitionInfo;
import org.knime.core.node.streamable.PortInput;
import org.knime.core.node.streamable.PortObjectInput;
import org.knime.core.node.streamable.PortObjectOutput;
import org.knime.core.node.streamable.PortOutput;
import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.node.streamable.StreamableOperator;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Estimates;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.MeshRuns;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.RunsPrediction;
import org.ldnet.engine.prediction.StreamedPrediction;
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
import org.ldnet.knime.table.KnimeStream;
import org.ldnet.knime.table.KnimeTable;
import org.ldnet.knime.table.SampleColumn;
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
        parameters.draws();
        ModelSpec model = specs.get(MODEL, ModelSpec.class);
        model.checkLevel(parameters.extras().level());
        Encoding encoding = parameters.encoding(model.encoding());
        Figure.checkUnits(Fields.text(parameters.units), encoding.roles());
        DatedPorts tables = new DatedPorts(specs, encoding, parameters.dates.reader(this::warn));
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
        SampleColumn sample = sample(specs, encoding.roles());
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
            rows = TableWriter.spec(parameters.grid().schema(encoding, inputs), sample);
            encoding = Grid.encoding(encoding, inputs);
        }
        if (start != null && start.size() > 0) {
            Predictor.checkState(encoding, start);
        }
        DataTableSpec states = parameters.givesState()
                ? TableWriter.spec(Predictor.stateSchema(encoding))
                : TableWriter.spec(LatentRows.schema(encoding), sample);
        RunsSpec runs = specs.runsSpec();
        if (runs == null) {
            return new PortObjectSpec[] {withPredictions(rows, encoding.roles(), parameters), states, Images.spec()};
        }
        parameters.extras().requireStandardNames();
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

    /** A final state keeps its samples as text, since it also holds those of other runs. */
    private static SampleColumn sample(Ports in, Roles roles) {
        return SampleColumn.of(in, roles.sample(), QUERY, INPUTS);
    }

    private static DataTableSpec withPredictions(DataTableSpec rows, Roles roles, PredictorParameters parameters) {
        DataColumnSpec[] added = TableWriter.spec(
                        new Schema("", parameters.extras().columns(roles)))
                .stream()
                .map(column ->
                        KnimeTable.kind(column) == Column.Kind.NUMBER ? Units.original(column.getName()) : column)
                .toArray(DataColumnSpec[]::new);
        for (int k = 0; k < roles.outputs().size(); k++) {
            added[k] = Units.prediction(added[k].getName(), roles.outputs().get(k));
        }
        return new DataTableSpec(Stream.concat(rows.stream().map(Units::restored), Arrays.stream(added))
                .toArray(DataColumnSpec[]::new));
    }

    /** What a prediction needs besides its query. */
    private record Job(
            Model model,
            Encoding encoding,
            DatedPorts tables,
            Predictor predictor,
            @Nullable Table inputs,
            @Nullable Table readings) {}

    private Job job(PredictorParameters parameters, Ports in, ExecutionContext exec) {
        Model model = in.get(MODEL, ModelPortObject.class).model();
        Encoding encoding = parameters.encoding(model.encoding());
        DatedPorts tables = new DatedPorts(in, encoding, parameters.dates.reader(this::warn));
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
        return new Job(model, encoding, tables, predictor, inputs, readings);
    }

    @Override
    protected @Nullable PortObject[] run(PredictorParameters parameters, Ports in, ExecutionContext exec) {
        return predict(parameters, job(parameters, in, exec), KnimeTable.find(in, QUERY, QUERY_NAME, exec), exec);
    }

    private @Nullable PortObject[] predict(
            PredictorParameters parameters, Job job, @Nullable KnimeTable query, ExecutionContext exec) {
        Ports in = job.tables().ports();
        Table inputs = job.inputs();
        SampleColumn sample = sample(in, job.encoding().roles());
        Prediction prediction;
        BufferedDataTable predicted;
        MeshRuns runs = in.runs(QUERY);
        if (runs != null) {
            RunsPrediction made = RunsPrediction.of(job.predictor(), runs, inputs, ProgressBar.reading(exec));
            runs = made.runs();
            prediction = made.drawn();
            predicted = TableWriter.write(runs.peaks(), exec);
        } else if (query == null) {
            prediction = job.predictor().predictGrid(parameters.grid(), inputs).requireRows();
            DataTableSpec grid = TableWriter.spec(
                    parameters.grid().schema(job.encoding(), inputs == null ? null : inputs.schema()), sample);
            predicted = TableWriter.write(
                    prediction.table(), withPredictions(grid, prediction.roles(), parameters), 0, exec);
        } else {
            prediction =
                    job.predictor().predict(job.tables().view(query), inputs).requireRows();
            predicted = append(
                    query, prediction.values(), withPredictions(query.spec(), prediction.roles(), parameters), exec);
            sample = SampleColumn.of(query.spec(), job.encoding().roles().sample());
        }
        prediction.warnings().forEach(this::warn);
        BufferedDataTable second = secondTable(parameters, job, prediction, sample, exec);
        exec.setMessage("Drawing");
        ImagePortObject picture = parameters.showsField(prediction.roles())
                ? showField(
                        parameters,
                        job,
                        runs != null ? runs : new KnimeTable(predicted, "the predictions", exec),
                        prediction)
                : showLatent(parameters, prediction);
        return new PortObject[] {predicted, second, picture, runs == null ? null : new RunsPortObject(runs)};
    }

    private static BufferedDataTable secondTable(
            PredictorParameters parameters,
            Job job,
            Prediction prediction,
            SampleColumn sample,
            ExecutionContext exec) {
        return parameters.givesState()
                ? TableWriter.write(prediction.finalState(), exec)
                : TableWriter.write(
                        new LatentRows(prediction.latentStates(), job.model().latentStates()), sample, exec);
    }

    private ImagePortObject showField(PredictorParameters parameters, Job job, Table predicted, Prediction prediction) {
        Roles roles = prediction.roles();
        DatedPorts quiet =
                new DatedPorts(job.tables().ports(), job.encoding(), parameters.dates.reader(repeated -> {}));
        Table rows = Estimates.withStandardNames(
                quiet.view(predicted), roles.outputs(), parameters.extras().predictions(roles.outputs()));
        try {
            return show(Figure.field(
                            rows, roles, job.readings(), parameters.extras().level(), prediction::warmUpEnd)
                    .units(Fields.text(parameters.units)));
        } catch (BadInputException e) {
            // Only the picture reads the true values, so a word among them must not cost the predictions.
            warn("There is no picture, since it reads " + e.getMessage());
            return showNothing();
        }
    }

    private ImagePortObject showLatent(PredictorParameters parameters, Prediction prediction) {
        Roles roles = prediction.roles();
        return parameters.draws()
                ? show(Figure.latent(prediction.latentStates(), roles.sample(), roles.time()))
                : showNothing();
    }

    @Override
    public InputPortRole[] getInputPortRoles() {
        InputPortRole[] roles = super.getInputPortRoles();
        roles[QUERY] = InputPortRole.NONDISTRIBUTED_STREAMABLE;
        return roles;
    }

    @Override
    public StreamableOperator createStreamableOperator(PartitionInfo partition, PortObjectSpec[] specs) {
        return new StreamableOperator() {
            @Override
            public void runFinal(PortInput[] inputs, PortOutput[] outputs, ExecutionContext exec)
                    throws CanceledExecutionException, InterruptedException {
                @Nullable PortObject[] whole = new PortObject[inputs.length];
                Arrays.setAll(whole, port -> inputs[port] instanceof PortObjectInput in ? in.getPortObject() : null);
                PortObject[] results;
                try {
                    results = executeWith(
                            whole,
                            exec,
                            (parameters, in) -> inputs[QUERY] instanceof RowInput rows
                                    ? stream(parameters, in, new QueryStream(rows, (RowOutput) outputs[0]), exec)
                                    : run(parameters, in, exec));
                } catch (CancellationException e) {
                    // Another node of the component has failed, and KNIME should report that one.
                    throw (InterruptedException) new InterruptedException().initCause(e);
                }
                for (int port = 0; port < outputs.length; port++) {
                    if (outputs[port] instanceof PortObjectOutput out) {
                        out.setPortObject(results[port]);
                    } else if (results[port] instanceof BufferedDataTable table) {
                        ((RowOutput) outputs[port]).setFully(table);
                    } else {
                        ((RowOutput) outputs[port]).close();
                    }
                }
            }
        };
    }

    /** As {@link #run}. The predictions are null if they have been streamed. */
    private @Nullable PortObject[] stream(
            PredictorParameters parameters, Ports in, QueryStream rows, ExecutionContext exec) {
        Job job = job(parameters, in, exec);
        Roles roles = job.encoding().roles();
        DataTableSpec spec = rows.in().getDataTableSpec();
        KnimeStream query = new KnimeStream(spec, QUERY_NAME, rows::poll, exec);
        Table numbered = job.tables().withNumbers(query);
        Table inputs = job.inputs();
        // Normalised columns and dates in text are read twice: first to find what their cells mean.
        boolean onePass = !parameters.showsField(roles)
                && !parameters.givesState()
                && spec.getNumColumns() > 0
                && spec.stream().noneMatch(Units::isNormalized)
                && TableReader.withDates(numbered.schema(), roles.time()).equals(numbered.schema());
        StreamedPrediction streamed = onePass && inputs != null
                ? job.predictor().stream(numbered, inputs).orElse(null)
                : null;
        if (streamed == null) {
            BufferedDataTable whole = rows.collect(exec);
            return predict(
                    parameters, job, spec.getNumColumns() == 0 ? null : new KnimeTable(whole, QUERY_NAME, exec), exec);
        }
        rows.append(query, streamed.values(), exec);
        Prediction prediction = streamed.finish().requireRows();
        prediction.warnings().forEach(this::warn);
        return new PortObject[] {
            null,
            secondTable(parameters, job, prediction, SampleColumn.of(spec, roles.sample()), exec),
            showLatent(parameters, prediction),
            null
        };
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
