package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;

/**
 * The rows that one simulation answers for: those of a sample, or of one of its windows.
 *
 * @param rows on the simulation's clock, with its inputs. Outputs may be missing in any row.
 * @param start the observations that the model starts from, if it does
 * @param from where it takes over from the piece before it, in the table's time
 * @param to where the next takes over
 */
public record Piece(Scenario scenario, Sample rows, Sample start, double from, double to) {

    /**
     * Cuts a sample's rows, which are {@code [time, coordinates, outputs]} in order of time. Rows from before its start are
     * left out.
     *
     * @param beyond how far past its end a piece's inputs should reach
     */
    static List<Piece> of(Model model, Scenario scenario, List<double[]> all, double beyond) {
        int axes = model.encoding().roles().pointColumns().size();
        boolean observed = model.needsObservations();
        List<List<double[]>> groups = new ArrayList<>();
        Set<Double> seen = all.stream()
                .filter(row -> observed && SampleRows.hasOutput(row, 1 + axes))
                .map(row -> row[0])
                .collect(Collectors.toSet());
        long window = 0;
        for (double[] row : all) {
            if (row[0] < scenario.origin()) {
                continue;
            }
            if ((groups.isEmpty() || scenario.window(row[0]) != window) && (!observed || seen.contains(row[0]))) {
                window = scenario.window(row[0]);
                groups.add(new ArrayList<>());
            }
            if (!groups.isEmpty()) {
                groups.get(groups.size() - 1).add(row);
            }
        }
        List<Piece> pieces = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            List<double[]> rows = groups.get(g);
            double first = rows.get(0)[0];
            long own = scenario.window(first);
            double origin = observed ? first : scenario.origin(own);
            double next = g + 1 < groups.size() ? groups.get(g + 1).get(0)[0] : Double.POSITIVE_INFINITY;
            double to = observed ? next : scenario.windowEnd(own);
            List<Signal> inputs = scenario.inputs(origin, to + beyond);
            List<double[]> start = rows.stream()
                    .filter(row ->
                            model.startsFromObservations() && row[0] == origin && SampleRows.hasOutput(row, 1 + axes))
                    .toList();
            pieces.add(new Piece(
                    scenario,
                    sample(scenario.id(), origin, inputs, rows, axes, rows.get(0).length),
                    sample(scenario.id(), origin, inputs, start, axes, rows.get(0).length),
                    observed ? first : scenario.windowStart(own),
                    to));
        }
        return pieces;
    }

    private static Sample sample(
            String id, double origin, List<Signal> inputs, List<double[]> rows, int axes, int width) {
        double[][] columns = IntStream.range(0, width)
                .mapToObj(c -> rows.stream().mapToDouble(row -> row[c]).toArray())
                .toArray(double[][]::new);
        double[] times = Arrays.stream(columns[0])
                .map(time -> Math.max(0, time - origin))
                .toArray();
        int[] frameStart = IntStream.rangeClosed(0, times.length)
                .filter(row -> row == 0 || row == times.length || times[row] != times[row - 1])
                .toArray();
        return new Sample(
                id,
                origin,
                inputs,
                Arrays.stream(frameStart, 0, frameStart.length - 1)
                        .mapToDouble(row -> times[row])
                        .toArray(),
                frameStart,
                Arrays.copyOfRange(columns, 1, 1 + axes),
                Arrays.copyOfRange(columns, 1 + axes, width));
    }

    Simulation simulate(Model model, List<Signal> inputs, double horizon) {
        return model.simulate(
                new Sample(
                        start.id(),
                        start.origin(),
                        inputs,
                        start.times(),
                        start.frameStart(),
                        start.coordinates(),
                        start.outputs()),
                horizon);
    }
}
