package org.ldnet.engine.view.explorer;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.io.simulation.Surface;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.view.chart.Sensor;

/** The different points at which a run is shown, in ascending order. */
final class PointSet {
    /** Along each axis of a grid, by the number of coordinates. */
    private static final int[] GRID = {1, 101, 41, 12};

    /** Training that left at most a fifth of its coverage cells empty filled its box. */
    private static final int[] FILLED = {0, 0, 320, 6400};

    private static final int MOST_SURFACE_NODES = 50_000;

    /** {@code [point][axis]}. */
    final double[][] points;

    /** How many there were before some were left out. */
    final int given;

    private final @Nullable Surface surface;

    private PointSet(Collection<double[]> all, int most, @Nullable Surface surface) {
        double[][] distinct = distinct(all);
        given = distinct.length;
        int kept = Math.min(most, given);
        // An even stride could fall in step with a grid's rows, and so keep only a few of its lines.
        List<double[]> shuffled = Arrays.asList(distinct);
        Collections.shuffle(shuffled, new Random(0));
        points = distinct(shuffled.subList(0, kept));
        this.surface = surface;
    }

    private static double[][] distinct(Collection<double[]> points) {
        TreeSet<double[]> sorted = new TreeSet<>(Arrays::compare);
        sorted.addAll(points);
        return sorted.toArray(double[][]::new);
    }

    /** A run's own points, unless it has none or they move about. Those of compressed runs are their nodes. */
    static PointSet of(GivenRun source, Model model, int most) {
        Optional<Nodes> mesh = source.fields()
                .map(fields -> fields.table().nodes())
                .or(() -> model.modes()
                        .map(ModeTable::nodes)
                        .filter(nodes -> source.points().isEmpty()));
        if (mesh.isPresent()) {
            return new PointSet(
                    IntStream.range(0, mesh.get().size())
                            .mapToObj(mesh.get()::point)
                            .toList(),
                    most,
                    null);
        }
        Domain domain = model.domain();
        PointSet own = new PointSet(source.points(), most, null);
        boolean moving =
                source.sample().frames() > 2 && 2 * own.given > source.points().size();
        boolean needed = domain.axes().size() > domain.dimensions();
        return own.given > 0 && (needed || !moving) ? own : new PointSet(ofTraining(domain), most, null);
    }

    /** A mesh's nodes, or only those of its surface if they are many, and a run's sensors beside them. */
    static PointSet of(Surface surface, PointSet sensors, int most) {
        List<double[]> nodes = surface.nodes();
        List<double[]> outer = Arrays.stream(surface.triangles())
                .distinct()
                .mapToObj(nodes::get)
                .toList();
        if (outer.isEmpty() || outer.size() > MOST_SURFACE_NODES) {
            return new PointSet(nodes, most, surface);
        }
        List<double[]> all = Stream.concat(
                        (nodes.size() <= most ? nodes : outer).stream(),
                        Arrays.stream(sensors.points).map(surface::snap))
                .toList();
        return new PointSet(all, Integer.MAX_VALUE, surface);
    }

    static PointSet none() {
        return new PointSet(List.of(), 0, null);
    }

    /** An even grid where training filled its box, and else the points that the model remembers. */
    private static List<double[]> ofTraining(Domain domain) {
        double[][] known = domain.coverage().points();
        int axes = domain.dimensions();
        if (known.length > 0 && known.length < FILLED[axes]) {
            return List.of(known);
        }
        int side = GRID[axes];
        return IntStream.range(0, (int) Math.pow(side, axes))
                .mapToObj(node -> IntStream.range(0, axes)
                        .mapToDouble(a -> {
                            Domain.Column axis = domain.axes().get(a);
                            int step = node / (int) Math.pow(side, a) % side;
                            return axis.min() + (axis.max() - axis.min()) * step / (side - 1);
                        })
                        .toArray())
                .toList();
    }

    /** Negative for a point that is not in the set. */
    private int find(double[] point) {
        return Arrays.binarySearch(points, surface == null ? point : surface.snap(point), Arrays::compare);
    }

    /** {@code [axis][point]}. */
    double[][] columns() {
        return IntStream.range(0, points[0].length)
                .mapToObj(axis ->
                        Arrays.stream(points).mapToDouble(point -> point[axis]).toArray())
                .toArray(double[][]::new);
    }

    PageData.Places places(List<Sensor> sensors, Model model) {
        String[] names = new String[sensors.isEmpty() ? 0 : points.length];
        Arrays.fill(names, "");
        for (Sensor sensor : sensors) {
            int point = find(sensor.point());
            if (point >= 0) {
                names[point] = sensor.name();
            }
        }
        Surface mesh = surface;
        int[] triangles = mesh == null || given > points.length
                ? new int[0]
                : Arrays.stream(mesh.triangles())
                        .map(node -> find(mesh.nodes().get(node)))
                        .toArray();
        return new PageData.Places(
                columns(),
                List.of(names),
                triangles,
                model.modes().map(table -> table.at(columns()).outputs()).orElse(List.of()));
    }

    /** A run's observations at these points up to a time, at as many evenly chosen frames as give about so many values. */
    PageData.Observed observed(GivenRun source, double until, int values) {
        Sample sample = source.sample();
        int outputs = sample.outputs().length;
        int all = (int)
                Arrays.stream(sample.times()).filter(time -> time <= until).count();
        int count = Math.min(all, Math.max(1, values / points.length / Math.max(1, outputs)));
        double[] times = new double[count];
        float[][] table = new float[outputs][count * points.length];
        Arrays.stream(table).forEach(output -> Arrays.fill(output, Float.NaN));
        Optional<ModeTable> modes = source.fields().map(fields -> fields.table().at(columns()));
        for (int t = 0; t < count; t++) {
            int frame = (int) ((t + 1L) * all / count) - 1;
            times[t] = sample.times()[frame];
            if (modes.isPresent()) {
                List<double[]> coefficients = List.<double[]>of(
                        source.fields().orElseThrow().of(sample).get(frame).coefficients());
                int first = t * points.length;
                IntStream.range(0, outputs)
                        .forEach(output -> modes.get()
                                .forEachField(
                                        output,
                                        coefficients,
                                        (field, only) ->
                                                System.arraycopy(field, 0, table[output], first, field.length)));
                continue;
            }
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                int point = find(source.points().get(row));
                for (int output = 0; point >= 0 && output < outputs; output++) {
                    table[output][t * points.length + point] = (float) sample.outputs()[output][row];
                }
            }
        }
        return new PageData.Observed(times, table);
    }
}
