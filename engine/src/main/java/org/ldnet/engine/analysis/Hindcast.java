package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.prediction.filter.Diagnosis;
import org.ldnet.engine.prediction.filter.Filter;
import org.ldnet.engine.prediction.filter.Measurement;
import org.ldnet.engine.prediction.filter.Stretch;

/** Forecasts that one sample's past would have given, with their errors. */
public final class Hindcast {
    /** The forecast from readings, the model alone, and the last reading held. */
    public static final int METHODS = 3;

    private static final int MOST_ORIGINS = 1_000_000;

    /** Takes one forecast value's errors, one for each method. */
    public interface Sink {
        void accept(double lead, int output, double[] errors);
    }

    private final Model model;
    private final Query query;
    private final double horizon;
    private final List<Stretch> stretches;
    private final int[] frames;
    private final Filter filter;
    /** For each output, the last reading at each point. */
    private final List<Map<List<Double>, Double>> held;
    /** For each output, the rows of its last time with a reading. */
    private final int[][] latest;

    /** The query is one sample's readings, with inputs that reach a horizon past each piece. */
    public Hindcast(Filter.Setup setup, Query query, double horizon) {
        model = setup.model();
        this.query = query;
        this.horizon = horizon;
        double end = query.time(query.size() - 1);
        stretches = query.pieces().stream()
                .map(piece -> {
                    Sample rows = piece.rows();
                    double last = Math.min(end, piece.to() + (model.needsObservations() ? horizon : 0));
                    Simulation simulation =
                            piece.simulate(model, rows.inputs(), Math.max(rows.horizon(), last - rows.origin()));
                    return new Stretch(rows.origin(), piece.from(), piece.to(), rows.inputs(), simulation);
                })
                .toList();
        frames = query.frameStarts();
        List<Measurement> readings = new ArrayList<>();
        for (int row = 0; row < query.size(); row++) {
            for (int output = 0; output < query.outputs().length; output++) {
                if (!Double.isNaN(query.outputs()[output][row])) {
                    readings.add(
                            new Measurement(query.time(row), query.point(row), output, query.outputs()[output][row]));
                }
            }
        }
        filter = new Filter(setup, this::stretch, stretches.get(0).origin(), readings, new double[0]);
        held = Stream.<Map<List<Double>, Double>>generate(HashMap::new)
                .limit(query.outputs().length)
                .toList();
        latest = new int[held.size()][0];
    }

    /** The first that ends after a time. Windows without readings have none. */
    private Stretch stretch(double time) {
        int low = 0;
        int high = stretches.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (stretches.get(middle).to() > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return stretches.get(low);
    }

    /**
     * Forecasts from each origin that has a reading before it and one within the horizon, and returns their number.
     *
     * @param first the first origin; NaN for the first reading's time
     */
    public int run(double first, double every, Sink sink) {
        double from = Double.isNaN(first) ? query.time(0) : first;
        double end = query.time(query.size() - 1);
        // Sums of steps such as 0.1 may fall just short of a reading's time.
        double rounding = 1e-9 * Math.min(every, horizon);
        if ((end - Math.max(from, query.time(0))) / every > MOST_ORIGINS) {
            throw new BadInputException("That makes more than %s. Give a longer time between them (every)."
                    .formatted(Text.count(MOST_ORIGINS, "forecast origin")));
        }
        int origins = 0;
        int next = 0;
        for (long n = (long) Math.max(0, (query.time(0) - from) / every); from + (double) n * every < end; n++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            double origin = from + (double) n * every;
            while (next + 1 < frames.length && query.time(frames[next]) <= origin + rounding) {
                hold(next++);
            }
            int last = next;
            while (last + 1 < frames.length && query.time(frames[last]) <= origin + horizon + rounding) {
                last++;
            }
            if (next > 0 && last > next) {
                filter.moveTo(query.time(frames[next - 1]));
                forecast(filter.forecaster(), origin, next, last, sink);
                origins++;
            }
        }
        return origins;
    }

    /** Of the readings up to the last origin. */
    public Diagnosis diagnosis() {
        return filter.diagnosis();
    }

    private void hold(int frame) {
        for (int output = 0; output < latest.length; output++) {
            double[] values = query.outputs()[output];
            int[] rows = IntStream.range(frames[frame], frames[frame + 1])
                    .filter(row -> !Double.isNaN(values[row]))
                    .toArray();
            for (int row : rows) {
                held.get(output).put(key(row), values[row]);
            }
            latest[output] = rows.length > 0 ? rows : latest[output];
        }
    }

    private List<Double> key(int row) {
        return Arrays.stream(query.point(row)).boxed().toList();
    }

    /** The last reading at a row's point; at a new point, the nearest of the latest readings; NaN if there is none. */
    private double held(int output, int row) {
        Double own = held.get(output).get(key(row));
        if (own != null) {
            return own;
        }
        List<Domain.Column> axes = model.domain().axes();
        double[] point = Domain.scaled(axes, query.coordinates(), row);
        return Arrays.stream(latest[output])
                .boxed()
                .min(Comparator.comparingDouble(
                        other -> MathArrays.distance(point, Domain.scaled(axes, query.coordinates(), other))))
                .map(nearest -> query.outputs()[output][nearest])
                .orElse(Double.NaN);
    }

    private void forecast(Filter forecaster, double origin, int firstFrame, int endFrame, Sink sink) {
        for (int frame = firstFrame; frame < endFrame; frame++) {
            int first = frames[frame];
            int count = frames[frame + 1] - first;
            double time = query.time(first);
            double[][] where = Arrays.stream(query.coordinates())
                    .map(axis -> Arrays.copyOfRange(axis, first, first + count))
                    .toArray(double[][]::new);
            forecaster.moveTo(time);
            double[][] corrected = forecaster.estimate(where, count).values();
            double[] clocks = new double[count];
            Arrays.fill(clocks, Math.max(0, time - forecaster.stretch().origin()));
            double[][] alone = forecaster.stretch().simulation().evaluate(clocks, where, count);
            for (int output = 0; output < corrected.length; output++) {
                for (int i = 0; i < count; i++) {
                    double truth = query.outputs()[output][first + i];
                    double holding = Double.isNaN(truth) ? truth : held(output, first + i) - truth;
                    if (!Double.isNaN(holding)) {
                        sink.accept(time - origin, output, new double[] {
                            corrected[output][i] - truth, alone[output][i] - truth, holding
                        });
                    }
                }
            }
        }
    }
}
