package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.RunTimes;

/**
 * A question about a whole mesh, put to a few of its nodes. For a greatest or least value those are the nodes that hold it under
 * some of the inputs tried. For a mean it is one node that is made up, whose modes are the means of the mesh's.
 */
final class MeshQuestion {
    /** The designs under which the extremes are sought at first, and the times that count in each run. */
    private static final int DESIGNS = 48;

    private static final int FRAMES = 6;

    /** A made-up node lies this share of a coordinate's range from a real one. */
    private static final double ASIDE = 1e-7;

    private final Model model;
    private final ModeTable table;
    private final Table times;
    private final @Nullable Table inputs;
    private final List<FreeInput> variables;
    private final List<Quantity> quantities;

    /** For each quantity, the nodes that it runs over. */
    private final List<int[]> regions;

    private final NavigableSet<Integer> chosen = new TreeSet<>(Set.of(0));

    private MeshQuestion(
            Model model,
            ModeTable table,
            Table times,
            @Nullable Table inputs,
            List<FreeInput> variables,
            List<Quantity> quantities) {
        this.model = model;
        this.table = table;
        this.times = times;
        this.inputs = inputs;
        this.variables = variables;
        this.quantities = quantities;
        regions = quantities.stream()
                .map(quantity -> quantity.field() == null
                        ? new int[0]
                        : quantity.field().select(table.nodes().coordinates()))
                .toList();
        Experiment first = question().experiment();
        List<double[]> designs = new ArrayList<>(first.designs(DESIGNS));
        for (double end : new double[] {0, 1}) {
            designs.add(IntStream.range(0, first.size()).mapToDouble(i -> end).toArray());
        }
        designs.forEach(design -> widen(first.run(design)));
    }

    /** Empty unless the model has a table of modes, and the query is a solver's runs or has no coordinates. */
    static Optional<MeshQuestion> of(
            Model model, Table query, @Nullable Table inputs, List<FreeInput> variables, List<Quantity> quantities) {
        Roles roles = model.encoding().roles();
        if (!Tables.lacksPoints(query.schema(), roles)) {
            return model.modes()
                    .flatMap(modes -> RunTimes.of(query, roles)
                            .map(runs -> new MeshQuestion(
                                    model, modes.at(runs.points()), runs.query(), inputs, variables, quantities)));
        }
        return Optional.of(new MeshQuestion(model, ownModes(model, query), query, inputs, variables, quantities));
    }

    /** The mesh that a query without coordinates stands for. */
    static ModeTable ownModes(Model model, Table query) {
        Roles roles = model.encoding().roles();
        return model.modes()
                .orElseThrow(() -> new BadInputException(
                        "%s has no column '%s' (coordinate), and this model has no mesh of its own. Give a query with the points."
                                .formatted(query.name(), roles.space().get(0))));
    }

    /** Adds about so many nodes from all over the mesh, for a map. */
    void spread(int count) {
        int size = table.nodes().size();
        new Random(0).ints(count, 0, size).forEach(chosen::add);
    }

    /** Adds the nodes that hold the extremes of some runs on the whole mesh; false if they were all there. */
    boolean widen(DesignRun run) {
        boolean wider = false;
        for (int piece = 0; piece < run.simulations().size(); piece++) {
            List<double[]> coefficients = run.simulations()
                    .get(piece)
                    .coefficients(
                            run.experiment().query().pieces().get(piece).rows().times());
            for (int q = 0; q < quantities.size(); q++) {
                wider |= quantities.get(q).extreme() != 0
                        && chosen.addAll(extremes(quantities.get(q), regions.get(q), coefficients));
            }
        }
        return wider;
    }

    private List<Integer> extremes(Quantity quantity, int[] region, List<double[]> coefficients) {
        int sign = quantity.extreme();
        int[] nodes = new int[coefficients.size()];
        double[] values = new double[nodes.length];
        table.forEachField(quantity.index(), coefficients, (field, frame) -> {
            int best = region[0];
            for (int node : region) {
                best = sign * field[node] > sign * field[best] ? node : best;
            }
            nodes[frame] = best;
            values[frame] = sign * field[best];
        });
        return IntStream.range(0, nodes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(frame -> -values[frame]))
                .limit(FRAMES)
                .map(frame -> nodes[frame])
                .toList();
    }

    /** On the nodes that are chosen so far. */
    Question question() {
        List<double[]> points =
                new ArrayList<>(chosen.stream().map(table.nodes()::point).toList());
        List<Nodes.Stencil> stencils =
                new ArrayList<>(chosen.stream().map(Nodes.Stencil::of).toList());
        List<Quantity> reduced = new ArrayList<>();
        for (int q = 0; q < quantities.size(); q++) {
            int[] region = regions.get(q);
            List<double[]> own = chosen.stream()
                    .filter(node -> Arrays.binarySearch(region, node) >= 0)
                    .map(table.nodes()::point)
                    .toList();
            if (region.length > 0 && quantities.get(q).extreme() == 0) {
                double[] aside = table.nodes().point(region[0]);
                aside[0] += (q + 1) * ASIDE * (model.domain().axes().get(0).width() + Math.abs(aside[0]));
                own = List.of(aside);
                points.add(aside);
                stencils.add(new Nodes.Stencil(
                        region,
                        MathArrays.normalizeArray(
                                Arrays.stream(region).mapToDouble(node -> 1).toArray(), 1)));
            }
            reduced.add(quantities.get(q).at(own));
        }
        double[][] coordinates = Site.coordinates(points);
        Model small = model.with(table.at(coordinates, stencils.toArray(Nodes.Stencil[]::new)));
        Set<List<Double>> madeUp =
                points.stream().skip(chosen.size()).map(Quantity::key).collect(Collectors.toSet());
        Table query = Tables.atPoints(times, model.encoding().roles(), coordinates);
        return new Question(Experiment.read(small, query, inputs, variables, false), query, reduced, madeUp);
    }
}
