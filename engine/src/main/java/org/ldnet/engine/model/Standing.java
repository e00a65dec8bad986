package org.ldnet.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;

/**
 * One row of a leaderboard: the model, a candidate that was tried, or the mean field. All are scored on the same held-out
 * rows. A figure that does not apply is NaN. The fields' names are stored.
 *
 * @param score a typical held-out run's NRMSE, with the spread counted in; the model is chosen by it
 * @param rmse over all outputs, in their unit
 * @param outputs the same for each output
 * @param spread by how much the members disagree on probe runs, in the outputs' unit
 * @param share of the model
 * @param weights of the model, or of one member of a candidate
 * @param state how a candidate left the race; empty for the other rows
 */
@Api
public record Standing(
        String candidate,
        double score,
        double rmse,
        List<Double> outputs,
        double spread,
        double share,
        double weights,
        double steps,
        String state) {
    public static final String MODEL = "The model";
    public static final String MEAN_FIELD = "Mean field";

    public Standing {
        outputs = List.copyOf(outputs);
    }

    /** The columns of a leaderboard. With several outputs, each has its own RMSE after the pooled one. */
    public static Schema schema(List<String> outputs) {
        List<Column> columns =
                new ArrayList<>(List.of(Column.text("Candidate"), Column.number("Score"), Column.number("RMSE")));
        if (outputs.size() > 1) {
            outputs.forEach(output -> columns.add(Column.number("RMSE (" + output + ")")));
        }
        Stream.of("Spread on probes", "Share", "Weights", "Steps")
                .map(Column::number)
                .forEach(columns::add);
        columns.add(Column.text("State"));
        return new Schema("the leaderboard", columns);
    }

    static MemoryTable table(List<Standing> rows, List<String> outputs) {
        MemoryTable.Builder table = MemoryTable.builder(schema(outputs));
        for (Standing row : rows) {
            table.add(row.candidate).addAll(row.score, row.rmse);
            if (outputs.size() > 1) {
                row.outputs.forEach(table::add);
            }
            table.addAll(row.spread, row.share, row.weights, row.steps).add(row.state.isEmpty() ? null : row.state);
        }
        return table.build();
    }
}
