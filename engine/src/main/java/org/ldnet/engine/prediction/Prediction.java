package org.ldnet.engine.prediction;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;

/** A model's answer to a query table. Its tables are computed while they are read, by one thread at a time. */
@Api
public final class Prediction {
    private final Table query;
    private final Runs runs;
    private final PredictedValues computed;
    private final Table values;
    private final List<String> optionWarnings;

    Prediction(Table query, Runs runs, PredictedValues values, List<String> optionWarnings) {
        this(query, runs, values, values, optionWarnings);
    }

    private Prediction(Table query, Runs runs, PredictedValues computed, Table values, List<String> optionWarnings) {
        this.query = query;
        this.runs = runs;
        this.computed = computed;
        this.values = values;
        this.optionWarnings = optionWarnings;
    }

    Prediction folded(Table wide, WideTable layout, Extras extras) {
        return new Prediction(
                wide, runs, computed, new Folded(values, layout, runs.encoding.roles(), extras), optionWarnings);
    }

    /** The roles of the query's columns. */
    public Roles roles() {
        return runs.encoding.roles();
    }

    /** Whether no row of the query has a sample and a time from that sample's start on. */
    public boolean isEmpty() {
        return runs.scenarios.list().stream().allMatch(scenario -> scenario.end() < scenario.origin());
    }

    /** The added columns alone, with a row for each row of the query; missing where a row cannot be predicted. */
    public Table values() {
        return values;
    }

    /** Every row and column of the query, in order, and then the added columns. */
    public Table table() {
        return new Appended(query, values);
    }

    /** The first member's latent states at each of its time steps, over the times that the query asks about. */
    public Table latentStates() {
        return new LatentStates(runs);
    }

    /**
     * Where each sample has got to, for {@link Predictor#startingFrom}: the state of all members at the last time step
     * that the query and its inputs reach, and the inputs from there on.
     */
    public Table finalState() {
        Predictor.checkCarries(runs.encoding, runs.model.startsFromObservations());
        return StateTable.write(runs.model, runs.encoding, runs.ends());
    }

    /** What the user should know. Complete once {@link #values} or {@link #table} has been read to its end. */
    public List<String> warnings() {
        return Stream.of(optionWarnings, runs.warnings(), computed.warnings())
                .flatMap(List::stream)
                .toList();
    }
}
