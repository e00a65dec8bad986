package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Which combinations of inputs training covered, within the box of their ranges: the relations that held among them
 * at all times. Inputs are a value for each input signal, in the user's units.
 *
 * @param centers an input is scaled by taking off its center and dividing by its width
 */
public record Combinations(double[] centers, double[] widths, List<Relation> relations) {
    /** For inputs that were free of each other, and for a model from a file that does not tell. */
    public static final Combinations ANY = new Combinations(new double[0], new double[0], List.of());

    /** A smooth bound on the inputs at one time. */
    public interface Constraint {
        /** At most 0 among the combinations of training, and 1 where they stop counting as covered. */
        double value(double[] inputs);

        /** The derivative of the value by each input. */
        double[] gradient(double[] inputs);

        /** The numbers of the inputs that it ties, rising. */
        List<Integer> inputs();
    }

    /** Both sides of each relation. The ranges of single inputs are not among them. */
    public List<Constraint> constraints() {
        List<Constraint> sides = new ArrayList<>();
        for (Relation relation : relations) {
            sides.add(new Side(this, relation, relation.high(), 1));
            sides.add(new Side(this, relation, relation.low(), -1));
        }
        return sides;
    }

    /** Whether no constraint's value exceeds 1. As with an input's range, a little beyond training still counts. */
    public boolean covers(double[] inputs) {
        double[] scaled = scaled(inputs);
        return relations.stream().allMatch(relation -> relation.covers(scaled));
    }

    /** The groups of inputs, by number, whose effects training cannot tell apart. No input is in two. */
    public List<List<Integer>> entangled() {
        List<SortedSet<Integer>> groups = new ArrayList<>();
        for (Relation relation : relations) {
            if (relation.determines()) {
                SortedSet<Integer> joined = new TreeSet<>(relation.inputs());
                groups.stream()
                        .filter(group -> !Collections.disjoint(group, relation.inputs()))
                        .forEach(joined::addAll);
                groups.removeIf(joined::containsAll);
                groups.add(joined);
            }
        }
        return groups.stream()
                .sorted(Comparator.comparing(SortedSet::first))
                .map(List::copyOf)
                .toList();
    }

    double[] scaled(double[] inputs) {
        double[] scaled = new double[centers.length];
        Arrays.setAll(scaled, input -> (inputs[input] - centers[input]) / widths[input]);
        return scaled;
    }

    private record Side(Combinations scales, Relation relation, double bound, int sign) implements Constraint {
        @Override
        public double value(double[] inputs) {
            return sign * (relation.at(scales.scaled(inputs)) - bound) / relation.margin();
        }

        @Override
        public double[] gradient(double[] inputs) {
            double[] gradient = relation.gradient(scales.scaled(inputs));
            Arrays.setAll(gradient, input -> sign * gradient[input] / (relation.margin() * scales.widths[input]));
            return gradient;
        }

        @Override
        public List<Integer> inputs() {
            return relation.inputs();
        }
    }
}
