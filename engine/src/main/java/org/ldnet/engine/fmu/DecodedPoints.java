package org.ldnet.engine.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.prediction.quantity.FieldQuantity;

/**
 * All the points that an FMU decodes: those at which it gives its outputs, and then those that its quantities run over.
 *
 * @param points {@code [axis][point]}
 */
record DecodedPoints(double[][] points, int shown, List<Summary> quantities) {
    /** A quantity, with the numbers of its points. */
    record Summary(FieldQuantity quantity, int[] points) {
        /** 1 for a maximum, 2 for a minimum and 0 for a mean, as the FMU's model.h has them. */
        int code() {
            return List.of("mean", "max", "min").indexOf(quantity.kind());
        }
    }

    static List<FieldQuantity> parse(List<String> typed, Roles roles, Regions regions) {
        return typed.stream()
                .map(text -> FieldQuantity.parse(text, roles, regions)
                        .filter(quantity -> !quantity.kind().equals("last"))
                        .orElseThrow(() -> new BadInputException(
                                "'%s' is not a quantity of an FMU (quantity). Write max, min or mean of an output, such as max(%s)."
                                        .formatted(
                                                Text.brief(text),
                                                roles.outputs().get(0)))))
                .toList();
    }

    /** @param mesh what the quantities run over; empty if they run over the points that are shown */
    static DecodedPoints of(Locations shown, Optional<double[][]> mesh, List<FieldQuantity> quantities) {
        double[][] own = shown.byAxis();
        int count = shown.points().length;
        if (mesh.isEmpty()) {
            return new DecodedPoints(
                    own,
                    count,
                    quantities.stream()
                            .map(one -> new Summary(one, one.select(own)))
                            .toList());
        }
        List<int[]> regions =
                quantities.stream().map(one -> one.select(mesh.get())).toList();
        int[] needed = regions.stream()
                .flatMapToInt(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        List<Summary> summaries = new ArrayList<>();
        for (int[] region : regions) {
            summaries.add(new Summary(
                    quantities.get(summaries.size()),
                    Arrays.stream(region)
                            .map(node -> count + Arrays.binarySearch(needed, node))
                            .toArray()));
        }
        return new DecodedPoints(
                IntStream.range(0, own.length)
                        .mapToObj(axis -> MathArrays.concatenate(
                                own[axis],
                                Arrays.stream(needed)
                                        .mapToDouble(node -> mesh.get()[axis][node])
                                        .toArray()))
                        .toArray(double[][]::new),
                count,
                summaries);
    }

    int size() {
        return new Nodes(points).size();
    }

    /** Whether anything reads an output. */
    boolean needs(int output) {
        return shown > 0 || quantities.stream().anyMatch(one -> one.quantity().output() == output);
    }
}
