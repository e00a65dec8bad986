package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.RunTimes;

/**
 * The runs on which sensors are tried.
 *
 * @param model one member, which stands for them all, with the errors of their mean
 * @param query their samples and times, perhaps at only one point
 * @param points the distinct points of their field, in rising order
 */
record TypicalRuns(Model model, Query query, List<double[]> points, List<String> warnings) {
    private static final int LEAST_TRIALS = 12;
    /** The most times of one trial. */
    private static final int MOST_FRAMES = 100;

    /** A solver's fields are not read. The inputs that are {@code drawn} need not be in the tables. */
    static TypicalRuns read(Model model, Table data, @Nullable Table inputs, List<FreeInput> drawn) {
        Roles roles = model.encoding().roles();
        Table rows = data;
        Optional<double[][]> mesh;
        if (Tables.lacksPoints(data.schema(), roles)) {
            mesh = Optional.of(MeshQuestion.ownModes(model, data).nodes().coordinates());
            rows = Tables.atPoints(data, roles, Site.coordinates(List.of(Nodes.point(mesh.get(), 0))));
        } else {
            Optional<RunTimes> runs = model.needsObservations() ? Optional.empty() : RunTimes.of(data, roles);
            mesh = runs.map(RunTimes::points);
            rows = runs.<Table>map(RunTimes::query).orElse(data);
        }
        double[] middles = drawn.stream().mapToDouble(one -> one.at(0.5)).toArray();
        Tables tables = Tables.of(model.encoding(), rows, inputs, drawn, middles);
        Query query = Query.read(model, tables, false, 0);
        double[][] all = mesh.orElse(query.coordinates());
        NavigableSet<double[]> points = new TreeSet<>(Arrays::compare);
        IntStream.range(0, new Nodes(all).size()).forEach(point -> points.add(Nodes.point(all, point)));
        int axes = roles.space().size();
        if (!roles.pointInputs().isEmpty()
                && points.stream()
                                .map(point -> Quantity.key(Arrays.copyOf(point, axes)))
                                .distinct()
                                .count()
                        < points.size()) {
            throw new BadInputException(
                    "%s gives one point several values of %s, so a sensor has no fixed place. Give runs of one design."
                            .formatted(data.name(), String.join(", ", roles.pointInputs())));
        }
        return new TypicalRuns(
                representative(model, query.pieces().get(0)), query, List.copyOf(points), tables.warnings(model));
    }

    /** The member that is nearest to the mean of all on a run. */
    private static Model representative(Model model, Piece piece) {
        double[][] mean = predict(model, piece);
        return model.networks().stream()
                .map(member -> model.with(List.of(member)).with(model.diagnostics()))
                .map(one -> {
                    double[][] own = predict(one, piece);
                    double distance = IntStream.range(0, mean.length)
                            .mapToDouble(output -> MathArrays.distance(own[output], mean[output])
                                    / Math.max(Double.MIN_NORMAL, MathArrays.safeNorm(mean[output])))
                            .sum();
                    return Map.entry(one, distance);
                })
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(model);
    }

    private static double[][] predict(Model model, Piece piece) {
        Sample rows = piece.rows();
        int[] some = Charts.thinned(MathArrays.natural(rows.rows()));
        double[][] coordinates = Arrays.stream(rows.coordinates())
                .map(axis -> Query.gather(axis, some))
                .toArray(double[][]::new);
        return piece.simulate(model, rows.inputs(), rows.horizon())
                .evaluate(Query.gather(rows.rowTimes(), some), coordinates, some.length);
    }

    /**
     * Trials from all over the runs, as many for each case. An unknown input is assumed to be at its mean. If it has a range
     * of its own, or never varies in the runs, its true values are constants from that range or from that of training.
     *
     * @param cases the inputs that are unknown together, in each case
     */
    List<Trial> trials(List<List<FreeInput>> cases) {
        int each = (LEAST_TRIALS + cases.size() - 1) / cases.size();
        List<Trial> trials = new ArrayList<>();
        for (int c = 0; c < cases.size(); c++) {
            List<FreeInput> unknown = cases.get(c);
            List<double[]> seen = unknown.stream().map(this::values).toList();
            SobolSequenceGenerator shares = new SobolSequenceGenerator(Math.max(1, unknown.size()));
            shares.nextVector();
            shares.nextVector();
            for (int n = 0; n < each; n++) {
                Trial trial = trialAt((n * cases.size() + c + 0.5) / (each * cases.size()), c);
                double[] share = shares.nextVector();
                for (int v = 0; v < unknown.size(); v++) {
                    FreeInput input = unknown.get(v);
                    double[] values = seen.get(v);
                    FreeInput range = input.orTrained(model, false);
                    trial = StatUtils.min(values) < StatUtils.max(values)
                            ? trial.with(input.signal(), trial.actual().get(input.signal()), StatUtils.mean(values))
                            : trial.with(input.signal(), Signal.constant(range.at(share[v])), range.at(0.5));
                }
                trials.add(trial);
            }
        }
        return trials;
    }

    /** An input at each time of each run. */
    private double[] values(FreeInput input) {
        return query.pieces().stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.rows().times())
                        .map(piece.rows().inputs().get(input.signal())::at))
                .toArray();
    }

    /** The stretch that lies at a share of all times, with all inputs known. */
    private Trial trialAt(double share, int group) {
        int[] starts = query.frameStarts();
        int frame = (int) (share * (starts.length - 1));
        int number = query.pieceOf(starts[frame]);
        Piece piece = query.pieces().get(number);
        double[] times = piece.rows().times();
        int own = frame - Arrays.binarySearch(starts, query.start(number));
        int from = Math.max(0, Math.min(own - MOST_FRAMES / 2, times.length - MOST_FRAMES));
        double[] clocks = Arrays.copyOfRange(times, from, Math.min(times.length, from + MOST_FRAMES));
        // Sensors would have been read before a stretch that begins in mid-run, so the filter gets time to settle.
        int settling = from > 0 ? clocks.length / 2 : 0;
        return new Trial(group, piece, piece.rows().inputs(), piece.rows().inputs(), clocks, settling);
    }

    /** A case for each number that varied in training. A baseline's filter cannot make up for any. */
    static List<List<FreeInput>> inTurn(Model model) {
        List<String> signals = model.encoding().inputNames();
        return model.encoding().roles().inputs().stream()
                .filter(name -> signals.contains(name) && !model.networks().isEmpty())
                .map(name -> new FreeInput(name, signals.indexOf(name), Double.NaN, Double.NaN, false, 1))
                .filter(input -> model.inputMin(input.signal()) < model.inputMax(input.signal()))
                .map(List::of)
                .toList();
    }
}
