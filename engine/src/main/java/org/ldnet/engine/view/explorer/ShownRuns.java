package org.ldnet.engine.view.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Surface;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Footprint;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Swings;

/** Takes as many runs, with their points and observations, as suit a page that is mailed and must answer at once. */
final class ShownRuns {
    private static final int MOST_RUNS = 100;
    private static final int MOST_STEPS = 20_000;
    /** Of inputs and points, at 11 bytes each. */
    private static final int MOST_NUMBERS = 200_000;
    /** At 5 bytes each. */
    private static final int MOST_OBSERVATIONS = 300_000;
    /** Points times members. */
    private static final int MOST_DECODINGS = 20_000;

    private static final int LEAST_POINTS = 2000;

    /** Points times modes, at 5 bytes each. */
    private static final int MOST_MODES = 1_500_000;

    final List<PageData.Run> list = new ArrayList<>();
    final List<PageData.Places> places = new ArrayList<>();
    final Set<String> notes = new LinkedHashSet<>();
    /** The longest duration that the page runs. */
    final double longest;

    private final Model model;
    private final List<Sensor> sensors;
    private final int mostPoints;
    private final List<PointSet> sets = new ArrayList<>();
    private long numbers;

    ShownRuns(Model model, List<Sensor> sensors) {
        this.model = model;
        this.sensors = sensors;
        longest = MOST_STEPS * model.timeStep();
        mostPoints = Math.max(
                LEAST_POINTS,
                model.modes().map(table -> MOST_MODES / table.rank()).orElse(MOST_DECODINGS / model.members()));
    }

    /** With {@code forAll} off, the mesh serves only the runs whose points all lie on it. */
    void add(List<GivenRun> sources, @Nullable Surface mesh, boolean forAll) {
        int count = Math.min(MOST_RUNS, sources.size());
        PointSet points = PointSet.none();
        // A mesh is there once for all runs, so it must not crowd them out.
        long first = 0;
        for (int i = 0; i < count && numbers - first < MOST_NUMBERS; i++) {
            GivenRun source = sources.get(i);
            if (i == 0 || source.fields().isEmpty()) {
                points = PointSet.of(source, model, mostPoints);
                if (mesh != null && (forAll || Arrays.stream(points.points).allMatch(mesh::holds))) {
                    boolean sensed =
                            !source.points().isEmpty() && source.fields().isEmpty();
                    points = PointSet.of(mesh, sensed ? points : PointSet.none(), mostPoints);
                }
            }
            add(source, points, MOST_OBSERVATIONS / count);
            first = i == 0 && model.modes().isPresent() ? numbers : first;
        }
        if (list.size() < sources.size()) {
            notes.add("Only the first %s of %s are offered.".formatted(list.size(), Text.count(sources.size(), "run")));
        }
    }

    private void add(GivenRun source, PointSet points, int observations) {
        Sample sample = source.sample();
        int number = number(points);
        double duration = Math.min(longest, source.duration());
        if (duration < source.duration()) {
            notes.add("A run is shown for %s of the model at most.".formatted(Text.count(MOST_STEPS, "step")));
        }
        double lead =
                Math.min(source.first(), model.encoding().roles().windows().warmUp());
        double warmUp = lead < duration ? lead : 0;
        List<Signal> signals = sample.inputs().stream()
                .map(signal -> shortened(signal, duration))
                .toList();
        numbers +=
                signals.stream().mapToLong(signal -> 2L * signal.times().length).sum();
        list.add(new PageData.Run(
                sample.id(),
                sample.origin(),
                duration - (duration - warmUp) * (1 - readableShare(sample, duration, points.points[0])),
                warmUp,
                number,
                signals,
                model.simulate(sample, 0).state(0).values(),
                points.observed(source, duration, observations)));
    }

    /** Runs with the same points share them. */
    private int number(PointSet points) {
        for (int i = 0; i < sets.size(); i++) {
            if (Arrays.deepEquals(sets.get(i).points, points.points)) {
                return i;
            }
        }
        PageData.Places own = points.places(sensors, model);
        // Refuses a point at which a mask or lift has no value.
        model.networks()
                .forEach(member ->
                        member.architecture().coefficients().decoder().features(own.points(), points.points.length));
        if (points.given > points.points.length) {
            notes.add("Only %s of %s are shown, and searched for the highest and lowest value."
                    .formatted(points.points.length, Text.count(points.given, "point")));
        }
        Footprint trained = new Footprint(model.domain());
        if (!Arrays.stream(points.points).allMatch(point -> trained.isInRanges(point) && trained.isNear(point))) {
            notes.add("Some points lie far from all that the model was trained on, and are less reliable.");
        }
        numbers += (long) own.points().length * points.points.length + own.triangles().length / 2;
        sets.add(points);
        places.add(own);
        return places.size() - 1;
    }

    /** The same from time zero to the end, with nothing of the rows before and after. */
    static Signal shortened(Signal signal, double end) {
        double[] times = Arrays.stream(signal.times())
                .map(time -> Math.max(0, Math.min(end, time)))
                .distinct()
                .toArray();
        return new Signal(times, Arrays.stream(times).map(signal::at).toArray(), signal.hold());
    }

    private double readableShare(Sample sample, double duration, double[] point) {
        double[] times = IntStream.rangeClosed(0, (int) (duration / model.timeStep()))
                .mapToDouble(step -> Math.min(duration, step * model.timeStep()))
                .toArray();
        double[][] where = Arrays.stream(point)
                .mapToObj(coordinate ->
                        Arrays.stream(times).map(time -> coordinate).toArray())
                .toArray(double[][]::new);
        return Swings.readableShare(times, model.simulate(sample, duration).evaluate(times, where, times.length)[0]);
    }
}
