package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Estimates;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.model.domain.Footprint;

/** A model's answer to a query table. Its tables are computed while they are read, by one thread at a time. */
@Api
public final class Prediction {
    private final Table query;
    private final Runs runs;
    private final PredictedValues computed;
    private final Table values;
    private final List<String> optionWarnings;

    /** Whether there was a start state, if only an empty one. */
    private final boolean started;

    /** The query or the inputs, if that table has no rows. */
    private final @Nullable Table lacking;

    Prediction(
            Table query,
            Runs runs,
            PredictedValues values,
            List<String> optionWarnings,
            boolean started,
            @Nullable Table lacking) {
        this(query, runs, values, values, optionWarnings, started, lacking);
    }

    private Prediction(
            Table query,
            Runs runs,
            PredictedValues computed,
            Table values,
            List<String> optionWarnings,
            boolean started,
            @Nullable Table lacking) {
        this.lacking = lacking;
        this.started = started;
        this.query = query;
        this.runs = runs;
        this.computed = computed;
        this.values = values;
        this.optionWarnings = optionWarnings;
    }

    Prediction folded(Table wide, WideTable layout, Extras extras) {
        Table folded = new Folded(values, layout, runs.encoding.roles(), extras);
        return new Prediction(wide, runs, computed, folded, optionWarnings, started, lacking);
    }

    /** The roles of the query's columns. */
    public Roles roles() {
        return runs.encoding.roles();
    }

    /** Whether no row of the query has a sample, a point and a time from that sample's start or carried state on. */
    public boolean isEmpty() {
        Schema schema = roles().bind(runs.query.schema());
        String sampleName = roles().sample();
        int sample = sampleName == null ? -1 : schema.find(sampleName);
        int timeColumn = TimeColumn.find(schema, roles());
        int[] axes = SampleRows.pointColumns(schema, roles());
        try (Cursor row = runs.query.open()) {
            while (row.next()) {
                String id = Cells.sample(row, sample);
                Scenario scenario = id == null ? null : runs.scenarios.get(id);
                double time = TimeColumn.read(row, schema, timeColumn);
                if (scenario != null
                        && !Double.isNaN(time)
                        && IntStream.of(axes).noneMatch(axis -> Double.isNaN(Cells.number(row, schema, axis)))
                        && runs.at(scenario, time) != null) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Refuses a prediction that {@link #isEmpty}, unless its query or its inputs have no rows at all. Call it before replacing an earlier result. */
    public Prediction requireRows() {
        if (lacking == null && isEmpty()) {
            throw new BadInputException(query.name()
                    + ": no row can be predicted, since each lacks a sample, a time or a coordinate, or is earlier than"
                    + (runs.carried.isEmpty() ? " its inputs." : " its sample's start or carried state.")
                    + " Fill in those columns, and give all tables the same clock.");
        }
        return this;
    }

    /** The added columns alone, with a row for each row of the query; missing where a row cannot be predicted. */
    public Table values() {
        return values;
    }

    /** Every row and column of the query, in order, and then the added columns. */
    public Table table() {
        return new Appended(query, values);
    }

    /** For the engine's own use: the {@link #table} of a long query, with the standard names, for a figure. */
    public Table tableToDraw() {
        List<String> outputs = roles().outputs();
        return Estimates.withStandardNames(table(), outputs, computed.extras().predictions(outputs));
    }

    /** For the engine's own use: the time up to which a sample is only warming up, as in training; negative infinity if it is not. */
    public double warmUpEnd(String sample) {
        Scenario scenario = runs.scenarios.get(sample);
        double length = roles().windows().skipped();
        return scenario == null || length == 0 || runs.model.startsFromObservations()
                ? Double.NEGATIVE_INFINITY
                : scenario.origin() + length;
    }

    /** The first member's latent states at each of its time steps, over the times that the query asks about. */
    public Table latentStates() {
        return new LatentStates(runs);
    }

    /**
     * What {@link Predictor#startingFrom} needs to go on, or to make any of the last runs again: for each sample, the
     * state of all members before those runs, and the inputs and readings since.
     */
    public Table finalState() {
        return StateTable.write(runs.model, runs.encoding, ends());
    }

    /**
     * As {@link #finalState}, to be stored in place of another writer's. A sample that was not predicted here keeps the
     * state that has got further.
     *
     * @throws BadInputException if that table is no state of this model
     */
    public Table finalStateOver(Table replaced) {
        Map<String, Carried> ends = ends();
        StateTable.read(replaced, runs.model, runs.encoding).forEach((id, other) -> {
            if (runs.scenarios.get(id) == null) {
                ends.merge(id, other, (own, theirs) -> theirs.reached() > own.reached() ? theirs : own);
            }
        });
        return StateTable.write(runs.model, runs.encoding, ends);
    }

    private Map<String, Carried> ends() {
        Predictor.checkCarries(runs.encoding, runs.model.needsObservations());
        return runs.ends(started);
    }

    /** Those of a table of modes for one row; NaN if it cannot be predicted. */
    record Coefficients(String sample, double time, double[] values) {}

    /** For each row of the query. The warnings are then complete. */
    List<Coefficients> coefficients() {
        Schema schema = roles().bind(query.schema());
        int timeColumn = TimeColumn.find(schema, roles());
        String sampleName = roles().sample();
        int sample = sampleName == null ? -1 : schema.find(sampleName);
        double[] unknown = new double[runs.model.modes().orElseThrow().rank()];
        Arrays.fill(unknown, Double.NaN);
        List<Coefficients> all = new ArrayList<>();
        try (Cursor row = table().open()) {
            while (row.next()) {
                String id = Objects.requireNonNullElse(Cells.sample(row, sample), "");
                double time = TimeColumn.read(row, schema, timeColumn);
                Scenario scenario = runs.scenarios.get(id);
                Runs.Run run = scenario == null ? null : runs.at(scenario, time);
                all.add(new Coefficients(
                        id,
                        time,
                        run == null
                                ? unknown
                                : runs.result(run)
                                        .simulation()
                                        .coefficients(new double[] {run.clock(time)})
                                        .get(0)));
            }
        }
        return all;
    }

    /** Of some further points, as {@code [axis][point]}, that lie outside training. */
    Optional<String> strayWarning(double[][] points) {
        Footprint trained = runs.familiarity.footprint;
        long strays = IntStream.range(0, points[0].length)
                .mapToObj(point -> Nodes.point(points, point))
                .filter(point -> !trained.isInRanges(point) || !trained.isNear(point))
                .count();
        return strays == 0
                ? Optional.empty()
                : Optional.of(
                        "%s of the mesh lie outside the coordinates of training, or far from every training point. Check their units."
                                .formatted(Text.count(strays, "point")));
    }

    /** What the user should know. Complete once {@link #values} or {@link #table} has been read to its end. */
    public List<String> warnings() {
        List<String> empty =
                lacking == null ? List.of() : List.of(lacking.name() + " has no rows, so nothing is predicted.");
        return Stream.of(optionWarnings, empty, runs.warnings(), computed.warnings())
                .flatMap(List::stream)
                .toList();
    }
}
