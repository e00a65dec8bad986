package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.filter.Filter;

/** Applies a model to tables. Immutable: each option gives a new predictor. */
@Api
public final class Predictor {
    public static final String GRADIENTS_KEY = "gradients";
    public static final String GRADIENTS_LABEL = "Spatial gradients";
    public static final String GRADIENTS_HELP = "Adds the derivative of each output along each coordinate.";
    public static final String TIME_STEP_KEY = "dt";
    public static final String TIME_STEP_LABEL = "Time step";
    public static final String TIME_STEP_HELP =
            "Another step for the latent dynamics, in the unit of the time column (seconds"
                    + " for dates). By default the step of training, at which a model is most accurate.";

    public static final String READING_NOISE_KEY = "reading-noise";
    public static final String READING_NOISE_LABEL = "Noise of the readings";
    public static final String READING_NOISE_HELP =
            "The least standard deviation of the sensors' noise, in the output's unit, on top of"
                    + " that of the training data. Stronger noise is estimated from the readings. By default 0.";

    private static final String NO_READINGS =
            "has no state for readings to correct. To find the inputs that explain them, calibrate it.";

    private final Model model;
    private final Encoding encoding;
    private final Extras extras;
    private final @Nullable Table start;
    private final @Nullable Table readings;
    private final double readingNoise;

    /** About the options. */
    private final List<String> warnings;

    public Predictor(Model model) {
        this(model, model.encoding(), Extras.NONE, null, null, 0, List.of());
    }

    private Predictor(
            Model model,
            Encoding encoding,
            Extras extras,
            @Nullable Table start,
            @Nullable Table readings,
            double readingNoise,
            List<String> warnings) {
        this.model = model;
        this.encoding = encoding;
        this.extras = extras;
        this.start = start;
        this.readings = readings;
        this.readingNoise = readingNoise;
        this.warnings = warnings;
    }

    public Predictor gradients(boolean wanted) {
        return extras(new Extras(wanted, extras.level(), extras.outside(), extras.name(), extras.suffix()));
    }

    /** Refuses a level if the model has no intervals. */
    public Predictor extras(Extras wanted) {
        Optional.ofNullable(wanted.level()).ifPresent(model::requireIntervals);
        return new Predictor(model, encoding, wanted, start, readings, readingNoise, warnings);
    }

    /** A model with a linear path keeps its own step, and its predictions then carry a warning. */
    public Predictor timeStep(double dt) {
        requireTime(encoding, "takes no time step (dt). Leave it out.");
        Model stepped = model.withTimeStep(dt);
        List<String> ignored = stepped.timeStep() == dt
                ? List.of()
                : List.of(("The time step (dt) of %s is ignored: a model with a linear path keeps its own, %s. It"
                                + " predicts at any time all the same.")
                        .formatted(Text.number(dt), Text.number(stepped.timeStep())));
        return new Predictor(stepped, encoding, extras, start, readings, readingNoise, ignored);
    }

    /** Tells samples apart by another column than in training; null takes the table as one sample. */
    public Predictor sample(@Nullable String column) {
        return new Predictor(model, encoding.withSample(column), extras, start, readings, readingNoise, warnings);
    }

    /** Uses the input values that the data check finds, or leaves them out. By default it does as training did. */
    public Predictor keepingSuspects(boolean keep) {
        return new Predictor(model, encoding.keepingSuspects(keep), extras, start, readings, readingNoise, warnings);
    }

    /** Lets the samples of an earlier {@link Prediction#finalState} go on from there. The table may have no rows. */
    public Predictor startingFrom(Table finalState) {
        checkCarries(encoding, model.needsObservations());
        return new Predictor(model, encoding, extras, finalState, readings, readingNoise, warnings);
    }

    /**
     * Corrects the predictions with sensor readings, in a table with the columns of observations. A row's prediction uses
     * the readings of its sample up to its own time, and no later one.
     */
    public Predictor readings(Table table) {
        requireTime(encoding, NO_READINGS);
        return new Predictor(
                model, encoding, extras, start, EmptyTables.timed(table, encoding), readingNoise, warnings);
    }

    /** The standard deviation of the readings' noise, on top of that of the training data. */
    public Predictor readingNoise(double deviation) {
        checkReadingNoise(deviation);
        return new Predictor(model, encoding, extras, start, readings, deviation, warnings);
    }

    /** Refuses what cannot be a standard deviation. */
    public static void checkReadingNoise(double deviation) {
        if (!(deviation >= 0 && deviation < 1e100)) {
            throw new BadInputException(
                    "The noise of the readings (reading-noise) cannot be %s. Give a standard deviation of 0 or more."
                            .formatted(Text.number(deviation)));
        }
    }

    /** Checks, without reading a row, that a table holds readings. */
    public static void checkReadings(Encoding encoding, Schema readings) {
        requireTime(encoding, NO_READINGS);
        SampleRows.columns(readings, encoding, true);
    }

    /** The columns of {@link Prediction#finalState}. */
    public static Schema stateSchema(Encoding encoding) {
        return StateTable.schema(encoding);
    }

    /** Checks, without reading a row, that a table can be the start of a prediction. */
    public static void checkState(Encoding encoding, Schema state) {
        StateTable.check(encoding, state);
    }

    private static void requireTime(Encoding encoding, String otherwise) {
        if (encoding.roles().isSteady()) {
            throw new BadInputException("This model is steady, so it " + otherwise);
        }
    }

    /** Refuses a model that has no state to carry. */
    public static void checkCarries(Encoding encoding, boolean needsObservations) {
        requireTime(encoding, "carries no state. Predict without one.");
        if (needsObservations && encoding.roles().windows().cuts()) {
            throw new BadInputException("This model starts each window from its first observations, so it carries no"
                    + " state. Predict without one, from a table that holds the latest observations.");
        }
    }

    /**
     * Checks, without reading a row, that a model can predict for these tables.
     *
     * @param needsObservations as {@link Model#needsObservations}
     */
    public static void check(
            Encoding encoding, boolean needsObservations, boolean gradients, Schema query, @Nullable Schema inputs) {
        check(encoding, needsObservations, new Extras(gradients, null, false), query, inputs);
    }

    /** The same with any added columns. With a state to start from, the query needs no observations. */
    public static void check(
            Encoding encoding, boolean needsObservations, Extras extras, Schema query, @Nullable Schema inputs) {
        encoding.checkQuery(query, inputs);
        if (needsObservations) {
            FirstFrames.check(encoding.roles(), query);
        }
        Appended.schema(query, extras.columns(encoding.roles()));
    }

    /** The columns of {@link Prediction#latentStates}. */
    public static Schema latentSchema(Encoding encoding, int states) {
        List<Column> columns = new ArrayList<>(Grid.clockColumns(encoding));
        IntStream.rangeClosed(1, states).forEach(state -> columns.add(Column.number("Latent state " + state)));
        return new Schema("the latent states", columns);
    }

    Optional<ModeTable> modes() {
        return model.modes();
    }

    /** The model's table of modes, if that alone gives all that is asked for. */
    Optional<ModeTable> plainModes() {
        return model.modes().filter(table -> readings == null && extras.equals(Extras.NONE));
    }

    /** Reads the inputs and the samples' clocks now; the predictions are computed as the result is read. */
    public Prediction predict(Table queryTable, @Nullable Table inputTable) {
        Table query = EmptyTables.timed(queryTable, encoding);
        Table inputs = encoding.roles().bindInputs(query.schema(), timed(inputTable));
        check(
                encoding,
                model.needsObservations() && start == null && readings == null,
                extras,
                query.schema(),
                inputs == null ? null : inputs.schema());
        Filter.Setup setup = new Filter.Setup(model, readingNoise, extras.level() != null);
        Map<String, Carried> carried = start == null ? Map.of() : StateTable.read(start, model, encoding);
        Table lacking = EmptyTables.find(query, inputs, encoding.roles()).orElse(null);
        Table asked =
                lacking == null ? query : MemoryTable.builder(query.schema()).build();
        Runs runs = new Runs(model, encoding, asked, inputs, carried, readings, setup);
        if (start != null) {
            StateTable.requireInputs(start, runs);
        }
        runs = runs.fromFinalCheckpoints(inputs, readings, setup);
        return new Prediction(query, runs, new PredictedValues(query, runs, extras), warnings, start != null, lacking);
    }

    private @Nullable Table timed(@Nullable Table table) {
        return table == null ? null : EmptyTables.timed(table, encoding);
    }

    /**
     * For the engine's own use: as {@link #predict}, for a query that can be read only once. Empty, with the query unread,
     * where a row's prediction depends on other rows of the query, or on a start state or readings.
     */
    public Optional<StreamedPrediction> stream(Table query, Table inputTable) {
        Table inputs = Objects.requireNonNull(encoding.roles().bindInputs(query.schema(), inputTable));
        if (start != null
                || readings != null
                || model.startsFromObservations()
                || !StreamedPrediction.suits(encoding, inputs.schema())
                || !Cells.hasRows(inputs)) {
            return Optional.empty();
        }
        check(encoding, false, extras, query.schema(), inputs.schema());
        Filter.Setup setup = new Filter.Setup(model, readingNoise, extras.level() != null);
        try {
            return Optional.of(new StreamedPrediction(
                    query,
                    inputs,
                    encoding,
                    extras,
                    warnings,
                    rows -> new Runs(model, encoding, rows, inputs, Map.of(), null, setup)));
        } catch (BadInputException faultyInputs) {
            // The fault may lie in a sample that the query does not ask for.
            return Optional.empty();
        }
    }

    /** Predicts for a table with a column per location. The result has a prediction column for each of them. */
    public Prediction predictWide(Table wide, WideTable layout, @Nullable Table inputs) {
        return predict(layout.toQuery(encoding.roles().bind(wide)), inputs).folded(wide, layout, extras);
    }

    /** Predicts on a grid for each sample of a table of inputs, which may be null for a model without inputs. */
    public Prediction predictGrid(Grid grid, @Nullable Table inputTable) {
        Table inputs = timed(inputTable);
        if (model.needsObservations() && start == null && readings == null) {
            throw new BadInputException(
                    "This model starts from each sample's first observations, so it cannot predict from"
                            + " inputs alone. Give a table with those observations and a row for each time and point wanted.");
        }
        Encoding own = Grid.encoding(encoding, inputs == null ? null : inputs.schema());
        return new Predictor(model, own, extras, start, readings, readingNoise, warnings)
                .predict(grid.query(model, own, inputs), inputs);
    }
}
