package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ldnet.engine.data.Sample;

/** Makes a model's combinations cover the samples of a further training too. The earlier samples are gone by then. */
final class Widening {
    private final List<Domain.Column> before;
    private final List<Domain.Column> after;
    private final Combinations earlier;

    /** Scaled points that fill the wider ranges. */
    private final List<double[]> box;

    Widening(Combinations known, List<Domain.Column> before, List<Domain.Column> after) {
        this.before = before;
        this.after = after;
        earlier = known.relations().isEmpty() ? Combinations.spanning(before) : known;
        Random random = new Random(0);
        box = Stream.generate(() -> earlier.scaled(after.stream()
                        .mapToDouble(input -> input.min() + random.nextDouble() * (input.max() - input.min()))
                        .toArray()))
                .limit(InputDraw.BOX_POINTS)
                .toList();
    }

    /** A relation goes once it rules out next to nothing. */
    Combinations covering(List<Sample> samples, int[] owners) {
        List<Relation> narrow = new ArrayList<>(earlier.relations());
        narrow.addAll(earlierCorners(owners));
        return earlier.with(earlier.widened(narrow, samples).stream()
                .filter(relation -> relation.cuts(box))
                .toList());
    }

    /** Where ranges grow, their box gains corners that neither training may have reached. */
    private List<Relation> earlierCorners(int[] owners) {
        List<Relation> corners = new ArrayList<>();
        for (int one = 0; one < owners.length; one++) {
            for (int other = 0; other < one; other++) {
                boolean grown = !after.get(one).equals(before.get(one))
                        || !after.get(other).equals(before.get(other));
                for (int signs = 0; grown && owners[one] != owners[other] && signs < 4; signs++) {
                    double[] weights = {weight(other, signs < 2), weight(one, signs % 2 == 0)};
                    corners.add(new Relation(
                            new int[][] {{other}, {one}},
                            weights,
                            Double.NEGATIVE_INFINITY,
                            reach(other, weights[0]) + reach(one, weights[1]),
                            Relation.MARGIN));
                }
            }
        }
        return corners.stream()
                .filter(corner -> corner.cuts(box))
                .limit(RelationSearch.MOST_CORNERS)
                .toList();
    }

    /** It turns a scaled input into one whose wider range has the length 2. */
    private double weight(int input, boolean rising) {
        double range = after.get(input).max() - after.get(input).min();
        return range > 0 ? (rising ? 2 : -2) * earlier.widths()[input] / range : 0;
    }

    /** The greatest value of a weighted, scaled input within its earlier range. */
    private double reach(int input, double weight) {
        double end = weight > 0 ? before.get(input).max() : before.get(input).min();
        return weight * (end - earlier.centers()[input]) / earlier.widths()[input];
    }
}
