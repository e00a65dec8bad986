package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.ModelScenarios;
import org.ldnet.engine.prediction.filter.Measurement;

/** The rows that a question is about, in memory, numbered by sample, time and place. Immutable. */
public final class Query {
    private final List<Piece> pieces;
    /** The first row of each piece, then the number of rows. */
    private final int[] starts;

    private final double[] clocks;
    private final double[][] coordinates;
    private final double[][] outputs;
    private final List<String> warnings;

    private Query(List<Piece> pieces, List<String> warnings) {
        this.warnings = warnings;
        this.pieces = pieces;
        starts = new int[pieces.size() + 1];
        for (int p = 0; p < pieces.size(); p++) {
            starts[p + 1] = starts[p] + pieces.get(p).rows().rows();
        }
        Sample first = pieces.get(0).rows();
        clocks = joined(Sample::rowTimes);
        coordinates = new double[first.coordinates().length][];
        Arrays.setAll(coordinates, axis -> joined(rows -> rows.coordinates()[axis]));
        outputs = new double[first.outputs().length][];
        Arrays.setAll(outputs, output -> joined(rows -> rows.outputs()[output]));
    }

    private double[] joined(Function<Sample, double[]> column) {
        return pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(column.apply(piece.rows())))
                .toArray();
    }

    /**
     * Reads the places and times of a question, and the inputs that go with them.
     *
     * @param observed whether only rows with an output count
     * @param beyond how far past its end each simulation's inputs should reach
     */
    public static Query read(Model model, Tables tables, boolean observed, double beyond) {
        Scenarios scenarios = ModelScenarios.read(model, model.encoding(), tables.data(), tables.inputs(), Map.of());
        List<Piece> pieces = new ArrayList<>();
        Tally implausible = new Tally();
        new SampleRows(tables.data(), model.encoding(), observed).bySample().forEach((id, rows) -> {
            // A sample that lacks an input has no scenario, and the Predictor warns of it.
            Scenario scenario = scenarios.get(id);
            if (scenario != null) {
                pieces.addAll(Piece.of(model, scenario, plausible(model, rows, observed, implausible), beyond));
            }
        });
        if (pieces.isEmpty()) {
            boolean needed = observed || model.needsObservations();
            throw new BadInputException(
                    "%s has no row with a sample, a time from its inputs' start on, %s. Fill in those columns."
                            .formatted(
                                    tables.data().name(),
                                    needed
                                            ? "its coordinates and a value of "
                                                    + String.join(
                                                            " or ",
                                                            model.encoding()
                                                                    .roles()
                                                                    .outputs())
                                            : "and its coordinates"));
        }
        List<String> warnings = new ArrayList<>();
        implausible.report(warnings, "reading", Measurement.IMPLAUSIBLE);
        return new Query(pieces, warnings);
    }

    /** Blanks the readings that cannot be true, and keeps the rows that still count. */
    private static List<double[]> plausible(Model model, List<double[]> rows, boolean observed, Tally leftOut) {
        int first = 1 + model.encoding().roles().pointColumns().size();
        for (double[] row : rows) {
            for (int c = first; c < row.length; c++) {
                double value = row[c];
                if (!Double.isNaN(value) && !Measurement.isPlausible(model, model.encoding(), c - first, value)) {
                    leftOut.add(
                            1,
                            () -> Text.number(value) + " at time "
                                    + Times.format(row[0], model.encoding().timeIsDate()));
                    row[c] = Double.NaN;
                }
            }
        }
        return rows.stream()
                .filter(row -> !observed || SampleRows.hasOutput(row, first))
                .toList();
    }

    /** Of the readings that were left out. */
    public List<String> warnings() {
        return warnings;
    }

    /** A query for each sample. */
    public List<Query> bySample() {
        return pieces.stream()
                .collect(Collectors.groupingBy(piece -> piece.scenario().id(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Query(own, List.of()))
                .toList();
    }

    public List<Piece> pieces() {
        return pieces;
    }

    public int size() {
        return clocks.length;
    }

    int start(int piece) {
        return starts[piece];
    }

    int pieceOf(int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }

    public String sample(int row) {
        return pieces.get(pieceOf(row)).scenario().id();
    }

    boolean hasSeveralSamples() {
        return !sample(0).equals(sample(size() - 1));
    }

    /** In the table's time. */
    public double time(int row) {
        return pieces.get(pieceOf(row)).rows().origin() + clocks[row];
    }

    /** On the clock of the row's simulation. */
    double[] clocks() {
        return clocks;
    }

    /** {@code [axis][row]}. */
    public double[][] coordinates() {
        return coordinates;
    }

    /** {@code [output][row]}; NaN where the table has none. */
    public double[][] outputs() {
        return outputs;
    }

    public double[] point(int row) {
        return Arrays.stream(coordinates).mapToDouble(axis -> axis[row]).toArray();
    }

    /** From the start of the longest sample to its last row. */
    double duration() {
        return pieces.stream()
                .mapToDouble(piece -> piece.rows().origin()
                        + piece.rows().horizon()
                        - piece.scenario().origin())
                .max()
                .orElse(0);
    }

    public int[] allRows() {
        return IntStream.range(0, size()).toArray();
    }

    /** The rows at each sample's last time. */
    int[] lastRows() {
        return IntStream.range(0, pieces.size())
                .filter(p -> p + 1 == pieces.size() || !sample(starts[p]).equals(sample(starts[p + 1])))
                .flatMap(p -> {
                    Sample rows = pieces.get(p).rows();
                    return IntStream.range(starts[p] + rows.frameStart()[rows.frames() - 1], starts[p + 1]);
                })
                .toArray();
    }

    /** Among some rising rows, the place of the first of each time of each sample, and then their number. */
    int[] frameStarts(int[] rows) {
        return Arrays.stream(frameStarts())
                .map(start -> Arrays.binarySearch(rows, start))
                .map(found -> found >= 0 ? found : -found - 1)
                .distinct()
                .toArray();
    }

    /** The first row of each time of each sample, then the number of rows. */
    public int[] frameStarts() {
        return IntStream.concat(
                        IntStream.range(0, pieces.size()).flatMap(p -> {
                            Sample rows = pieces.get(p).rows();
                            return Arrays.stream(rows.frameStart(), 0, rows.frames())
                                    .map(row -> starts[p] + row);
                        }),
                        IntStream.of(size()))
                .toArray();
    }

    static double[] gather(double[] values, int[] rows) {
        double[] gathered = new double[rows.length];
        Arrays.setAll(gathered, i -> values[rows[i]]);
        return gathered;
    }
}
