package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.model.Model;

/** Applies a model to tables. Immutable: each option gives a new predictor. */
public final class Predictor {
    public static final String GRADIENTS_KEY = "gradients";
    public static final String GRADIENTS_LABEL = "Spatial gradients";
    public static final String GRADIENTS_HELP = "Adds the derivative of each output along each coordinate.";
    public static final String TIME_STEP_KEY = "dt";
    public static final String TIME_STEP_LABEL = "Time step";
    public static final String TIME_STEP_HELP =
            "Another step for the latent dynamics, in the unit of the time column (seconds"
                    + " for dates). By default the step of training, at which a model is most accurate.";

    private final Model model;
    private final Encoding encoding;
    private final boolean gradients;

    public Predictor(Model model) {
        this(model, model.encoding(), false);
    }

    private Predictor(Model model, Encoding encoding, boolean gradients) {
        this.model = model;
        this.encoding = encoding;
        this.gradients = gradients;
    }

    public Predictor gradients(boolean wanted) {
        return new Predictor(model, encoding, wanted);
    }

    public Predictor timeStep(double dt) {
        return new Predictor(model.withTimeStep(dt), encoding, gradients);
    }

    /** Tells samples apart by another column than in training; null takes the table as one sample. */
    public Predictor sample(@Nullable String column) {
        return new Predictor(model, encoding.withSample(column), gradients);
    }

    /** The columns that a prediction adds, all of numbers: the outputs, then their gradients axis by axis. */
    public static List<String> addedColumns(Roles roles, boolean gradients) {
        return addedColumns(roles.outputs(), gradients ? roles.space() : List.of());
    }

    static List<String> addedColumns(List<String> outputs, List<String> gradientAxes) {
        List<String> names =
                new ArrayList<>(outputs.stream().map(Column::predictionName).toList());
        for (String axis : gradientAxes) {
            outputs.forEach(output -> names.add("Gradient (d " + output + " / d " + axis + ")"));
        }
        return List.copyOf(names);
    }

    /**
     * Checks, without reading a row, that a model can predict for these tables.
     *
     * @param startsFromObservations as {@link Model#startsFromObservations}
     */
    public static void check(
            Encoding encoding,
            boolean startsFromObservations,
            boolean gradients,
            Schema query,
            @Nullable Schema inputs) {
        encoding.checkQuery(query, inputs);
        if (startsFromObservations) {
            encoding.roles()
                    .outputs()
                    .forEach(output -> query.requireNumbers(output, "the model starts from its first values"));
        }
        Appended.schema(query, addedColumns(encoding.roles(), gradients));
    }

    /** The columns of {@link Prediction#latentStates}. */
    public static Schema latentSchema(Encoding encoding, int states) {
        List<Column> columns = new ArrayList<>(Grid.clockColumns(encoding));
        IntStream.rangeClosed(1, states).forEach(state -> columns.add(Column.number("Latent state " + state)));
        return new Schema("the latent states", columns);
    }

    /** Reads the inputs and the samples' clocks now; the predictions are computed as the result is read. */
    public Prediction predict(Table query, @Nullable Table inputs) {
        check(
                encoding,
                model.startsFromObservations(),
                gradients,
                query.schema(),
                inputs == null ? null : inputs.schema());
        Runs runs = new Runs(model, encoding, query, inputs);
        return new Prediction(query, runs, new Values(query, runs, gradients));
    }

    /** Predicts for a table with a column per location. The result has a prediction column for each of them. */
    public Prediction predictWide(Table wide, WideTable layout, @Nullable Table inputs) {
        return predict(layout.toQuery(wide), inputs).folded(wide, layout);
    }

    /** Predicts on a grid for each sample of a table of inputs, which may be null for a model without inputs. */
    public Prediction predictGrid(Grid grid, @Nullable Table inputs) {
        if (model.startsFromObservations()) {
            throw new BadInputException(
                    "This model starts from each sample's first observations, so it cannot predict from"
                            + " inputs alone. Give a table with those observations and a row for each time and point wanted.");
        }
        Encoding own = Grid.encoding(encoding, inputs == null ? null : inputs.schema());
        return new Predictor(model, own, gradients).predict(grid.query(model, own, inputs), inputs);
    }
}
