package org.ldnet.engine.prediction;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.model.Architecture;

/**
 * The prediction for a query that can be read only once, in any order of rows. The samples' inputs and starts come from
 * the table of inputs alone. Of the query it keeps one block of rows, and each sample's first and last time.
 */
public final class StreamedPrediction {
    /** A sample is simulated this many times as far as its rows have got, so that a long one is not run for each row. */
    private static final double AHEAD = 1.5;

    private final Schema outline;
    private final Function<Table, Runs> reader;
    private final Runs runs;
    private final PredictedValues values;
    private final List<String> optionWarnings;
    private final Map<String, DoubleSummaryStatistics> asked = new HashMap<>();
    private final Map<String, Scenario> reached = new HashMap<>();
    private boolean anyPlaced;

    /** The reader gives the runs behind a query, with the table of inputs. */
    StreamedPrediction(
            Table query,
            Table inputs,
            Encoding encoding,
            Extras extras,
            List<String> optionWarnings,
            Function<Table, Runs> reader) {
        this.reader = reader;
        this.optionWarnings = optionWarnings;
        Roles roles = encoding.roles();
        outline = new Schema(
                query.name(),
                Stream.concat(
                                Grid.clockColumns(encoding).stream(),
                                roles.pointColumns().stream().map(Column::number))
                        .toList());
        runs = reader.apply(outline(Grid.spans(encoding, inputs), roles));
        values = new PredictedValues(query, runs, extras, this::scenario);
    }

    /** Whether the inputs alone tell what drives each sample, and when it starts. */
    static boolean suits(Encoding encoding, Schema inputs) {
        Roles roles = encoding.roles();
        return !roles.inputs().isEmpty()
                && Stream.concat(Stream.ofNullable(roles.sample()), roles.inputs().stream())
                        .allMatch(name -> inputs.find(name) >= 0)
                && (roles.isSteady()
                        || TimeColumn.find(inputs, roles) >= 0
                        || (!encoding.timeIsDate() && !Double.isNaN(encoding.commonOrigin())));
    }

    /** A query with just the first and the last time of each sample. */
    private Table outline(Map<String, DoubleSummaryStatistics> spans, Roles roles) {
        MemoryTable.Builder table = MemoryTable.builder(outline);
        spans.forEach((id, span) -> {
            for (double time : new double[] {span.getMin(), span.getMax()}) {
                if (roles.sample() != null) {
                    table.add(id);
                }
                if (!roles.isSteady()) {
                    table.add(time);
                }
                roles.pointColumns().forEach(axis -> table.add(anyPlaced ? 0 : Double.NaN));
            }
        });
        return table.build();
    }

    private @Nullable Scenario scenario(String id, double time, boolean placed) {
        asked.computeIfAbsent(id, key -> new DoubleSummaryStatistics()).accept(time);
        anyPlaced |= placed;
        Scenario scenario = reached.get(id);
        Scenario driven = runs.scenarios.get(id);
        if (driven != null && (scenario == null || scenario.end() < time)) {
            double ahead =
                    Math.min(AHEAD * (time - driven.origin()), (Architecture.MAX_STEPS - 1) * runs.model.timeStep());
            scenario = driven.until(Math.max(time, driven.origin() + ahead));
            reached.put(id, scenario);
        }
        return scenario;
    }

    /** As {@link Prediction#values}. Open it once. It reads the query a block ahead. */
    public Table values() {
        return values;
    }

    /**
     * Once the values have been read to their end: the prediction, for its warnings and latent states.
     *
     * @throws BadInputException if reading the whole query first would have given other values
     */
    public Prediction finish() {
        Table whole = outline(asked, runs.encoding.roles());
        Runs exact = reader.apply(whole);
        for (Scenario scenario : exact.scenarios.list()) {
            Scenario streamed = reached.get(scenario.id());
            if (streamed != null && !scenario.isDrivenLike(streamed)) {
                throw new BadInputException(
                        "%s cannot be streamed: sample '%s' has rows from before the start of the training samples, or inputs that are suspect only beside some other samples. Correct those, or predict without streaming."
                                .formatted(outline.name(), Text.brief(scenario.id())));
            }
            // Simulating notes what leaves training.
            for (Runs.Run run = exact.first(scenario); run != null; run = exact.after(run)) {
                exact.result(run);
            }
        }
        return new Prediction(whole, exact, values, optionWarnings, false, values.hadNoRows() ? whole : null);
    }
}
