package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Sample;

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

    /** The sides of each relation. The ranges of single inputs are not among them. */
    public List<Constraint> constraints() {
        List<Constraint> sides = new ArrayList<>();
        for (Relation relation : relations) {
            sides.add(new Side(this, relation, relation.high(), 1));
            if (Double.isFinite(relation.low())) {
                sides.add(new Side(this, relation, relation.low(), -1));
            }
        }
        return sides;
    }

    /** Whether no constraint's value exceeds 1. As with an input's range, a little beyond training still counts. */
    public boolean covers(double[] inputs) {
        return broken(inputs).isEmpty();
    }

    /** The relations that these inputs leave by more than the margin. */
    public List<Relation> broken(double[] inputs) {
        double[] scaled = scaled(inputs);
        return relations.stream().filter(relation -> !relation.covers(scaled)).toList();
    }

    /** The groups of inputs, by number, whose effects training cannot tell apart. No input is in two. */
    public List<List<Integer>> entangled() {
        List<NavigableSet<Integer>> groups = new ArrayList<>();
        for (Relation relation : relations) {
            if (relation.determines()) {
                NavigableSet<Integer> joined = new TreeSet<>(relation.inputs());
                groups.stream()
                        .filter(group -> !Collections.disjoint(group, relation.inputs()))
                        .forEach(joined::addAll);
                groups.removeIf(joined::containsAll);
                groups.add(joined);
            }
        }
        return groups.stream()
                .sorted(Comparator.comparing(NavigableSet::first))
                .map(List::copyOf)
                .toList();
    }

    /** The names of the input columns that some signals belong to, each once. */
    public static List<String> names(Encoding encoding, List<Integer> signals) {
        int[] owners = owners(encoding);
        return signals.stream()
                .map(signal -> encoding.roles().inputs().get(owners[signal]))
                .distinct()
                .toList();
    }

    /** For each signal, the number of its input column. */
    public static int[] owners(Encoding encoding) {
        List<String> inputs = encoding.roles().inputs();
        return IntStream.range(0, inputs.size())
                .flatMap(input -> IntStream.generate(() -> input)
                        .limit(Math.max(
                                1, encoding.categories(inputs.get(input)).size())))
                .toArray();
    }

    /** Without relations, and with scales on which each input runs from -1 to 1. */
    static Combinations spanning(List<Domain.Column> inputs) {
        return new Combinations(
                inputs.stream()
                        .mapToDouble(input -> input.min() / 2 + input.max() / 2)
                        .toArray(),
                inputs.stream()
                        .mapToDouble(input -> input.max() / 2 - input.min() / 2)
                        .map(width -> width > 0 ? width : 1)
                        .toArray(),
                List.of());
    }

    Combinations with(List<Relation> others) {
        return others.isEmpty() ? ANY : new Combinations(centers, widths, others);
    }

    /** Relations on these scales, with bands that hold every row of the samples. */
    List<Relation> widened(List<Relation> narrow, List<Sample> samples) {
        if (narrow.isEmpty()) {
            return narrow;
        }
        List<DoubleSummaryStatistics> values = Stream.generate(DoubleSummaryStatistics::new)
                .limit(narrow.size())
                .toList();
        samples.stream().flatMap(InputRows::withMidpoints).map(this::scaled).forEach(row -> {
            for (int i = 0; i < narrow.size(); i++) {
                values.get(i).accept(narrow.get(i).at(row));
            }
        });
        return IntStream.range(0, narrow.size())
                .mapToObj(i -> narrow.get(i).holding(values.get(i)))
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
