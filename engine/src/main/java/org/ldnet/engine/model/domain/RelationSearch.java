package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Sample;

/**
 * Finds the relations that held among the inputs in training: an input that follows others, a pair that keeps to a
 * conic section such as a circle or a cross, and a pair that never comes near a corner of its ranges. A relation is
 * kept only if independent inputs would hardly show it by chance.
 */
final class RelationSearch {
    /** Of the signals that vary, only so many are searched. */
    private static final int MOST_SIGNALS = 100;

    /** Up to this many, every product of two is tried. Of more, only those with a factor that is in the fit. */
    private static final int FEW_SIGNALS = 12;

    private static final int MOST_DEGREE = 5;
    static final int MOST_CORNERS = 100;

    /** More rows do not make a term cheaper, so that each must explain a good part of the error. */
    private static final int MOST_EVIDENCE = 40;

    /** The greatest share of its target's variance that a fit may leave: a variance inflation factor of 5. */
    private static final double UNEXPLAINED = 0.2;

    /** The same for a conic section, which has more ways to fit by chance. */
    private static final double UNEXPLAINED_BY_CONIC = 0.02;

    /** How often independent inputs may get an empty corner. */
    private static final double CHANCE = 0.01;

    private final InputDraw draw;
    private final List<Integer> signals;

    /** For each signal, the number of its input. The categories of one input share it. */
    private final int[] owners;

    /** What a term adds to a fit's score. It grows with the number of terms to choose from. */
    private final double termCost;

    private RelationSearch(InputDraw draw, List<Integer> signals, int[] owners) {
        this.draw = draw;
        this.signals = signals;
        this.owners = owners;
        termCost = 4 + 2 * StrictMath.log(signals.size());
    }

    static Combinations of(List<Sample> samples, List<Domain.Column> inputs, int[] owners) {
        List<Integer> signals = IntStream.range(0, inputs.size())
                .filter(signal -> inputs.get(signal).max() > inputs.get(signal).min())
                .limit(MOST_SIGNALS)
                .boxed()
                .toList();
        if (signals.stream().map(signal -> owners[signal]).distinct().count() < 2) {
            return Combinations.ANY;
        }
        Combinations scales = Combinations.spanning(inputs);
        RelationSearch search = new RelationSearch(new InputDraw(samples, scales), signals, owners);
        List<double[]> box = search.draw.box();
        List<Relation> fitted = search.followers();
        // Where one input fixes another, the ranges of the rest already imply most of their corners.
        List<int[]> pairs = search.pairs()
                .filter(pair -> fitted.stream().noneMatch(tie -> tie.determines() && ties(tie, pair)))
                .toList();
        List<Relation> conics = pairs.stream()
                .filter(pair -> fitted.stream().noneMatch(tie -> ties(tie, pair)))
                .flatMap(pair -> search.conic(pair[0], pair[1]).stream())
                .toList();
        List<Relation> corners = pairs.stream()
                .flatMap(search::corners)
                .filter(corner -> search.isEmpty(corner, box, pairs.size()))
                .sorted(Comparator.comparingDouble(Relation::high))
                .limit(MOST_CORNERS)
                .toList();
        // They were found on a draw, and must hold for every row.
        return scales.with(Stream.of(
                        scales.widened(fitted, samples).stream(),
                        scales.widened(conics, samples).stream()
                                .filter(conic -> conic.high() - conic.low() < 2 * conic.margin()),
                        scales.widened(corners, samples).stream()
                                .filter(corner -> search.isEmpty(corner, box, pairs.size())))
                .flatMap(Function.identity())
                .filter(relation -> relation.cuts(box))
                .toList());
    }

    private static boolean ties(Relation relation, int[] pair) {
        return relation.inputs().containsAll(List.of(pair[0], pair[1]));
    }

    /** The input that others explain best is set aside, and so on, so that no relation is found twice. */
    private List<Relation> followers() {
        List<Integer> free = new ArrayList<>(signals);
        Map<Integer, Regression> fits = new TreeMap<>();
        free.forEach(target -> fits.put(target, explain(target, free)));
        List<Relation> relations = new ArrayList<>();
        while (true) {
            Optional<Regression> best = fits.values().stream()
                    .filter(fit -> explains(fit, UNEXPLAINED))
                    .min(Comparator.comparingDouble(this::score));
            if (best.isEmpty()) {
                return relations;
            }
            relations.add(best.get().relation());
            Integer follower = best.get().terms().get(0)[0];
            free.remove(follower);
            fits.remove(follower);
            fits.replaceAll((target, fit) -> uses(fit, follower) ? explain(target, free) : fit);
        }
    }

    /** Stepwise regression: forward by groups of terms, then once backward. */
    private Regression explain(int target, List<Integer> free) {
        List<Integer> others =
                free.stream().filter(other -> owners[other] != owners[target]).toList();
        Regression fit = Regression.of(draw.rows, new int[] {target});
        while (true) {
            Regression next = extensions(fit, others)
                    .min(Comparator.comparingDouble(this::score))
                    .orElse(fit);
            if (score(next) >= score(fit)) {
                break;
            }
            fit = next;
        }
        for (int[] term : List.copyOf(fit.terms().subList(1, fit.terms().size()))) {
            Regression fewer = fit.without(term);
            fit = score(fewer) <= score(fit) ? fewer : fit;
        }
        return fit;
    }

    private Stream<Regression> extensions(Regression fit, List<Integer> others) {
        boolean curved = !draw.binary[fit.terms().get(0)[0]];
        List<Regression> tried = new ArrayList<>();
        if (fit.terms().size() == 1 && others.size() <= 2 * FEW_SIGNALS) {
            // In a sum of many inputs, no single one explains much.
            tried.add(fit.plus(others.stream().map(other -> new int[] {other}).toList()));
        }
        for (int one : others) {
            Regression line = fit.plus(List.of(new int[] {one}));
            tried.add(line);
            Regression curve = line;
            for (int degree = 2; curved && !draw.binary[one] && degree <= MOST_DEGREE; degree++) {
                int[] power = new int[degree];
                Arrays.fill(power, one);
                curve = curve.plus(List.of(power));
                tried.add(curve);
            }
            for (int other : others) {
                boolean wanted = others.size() <= FEW_SIGNALS ? other < one : uses(fit, other);
                if (curved && wanted && owners[other] != owners[one]) {
                    tried.add(line.plus(List.of(new int[] {other}, new int[] {other, one})));
                }
            }
        }
        return tried.stream();
    }

    /** Like an information criterion; lower is better. A curve needs twice as many rows as it has weights. */
    private double score(Regression fit) {
        int rows = draw.rows.size();
        int terms = fit.terms().size();
        return terms > 1 && !fit.isLinear() && rows < 2 * terms
                ? Double.POSITIVE_INFINITY
                : Math.min(MOST_EVIDENCE, rows) * StrictMath.log(fit.meanSquare()) + termCost * terms;
    }

    private boolean explains(Regression fit, double unexplained) {
        Regression mean = Regression.of(draw.rows, fit.terms().get(0));
        return score(fit) < score(mean) && fit.meanSquare() < unexplained * mean.meanSquare();
    }

    private static boolean uses(Regression fit, int signal) {
        return fit.terms().stream().flatMapToInt(Arrays::stream).anyMatch(factor -> factor == signal);
    }

    private Stream<int[]> pairs() {
        return signals.stream()
                .flatMap(one -> signals.stream()
                        .filter(other -> one < other && owners[one] != owners[other])
                        .map(other -> new int[] {one, other}));
    }

    /** A cross, as when only one of two inputs is on at a time, or an ellipse. */
    private Optional<Relation> conic(int x, int y) {
        if (draw.binary[x] || draw.binary[y]) {
            return Optional.empty();
        }
        List<int[]> lines = List.of(new int[] {x}, new int[] {y});
        Regression cross = Regression.of(draw.rows, new int[] {x, y}).plus(lines);
        Regression round = Regression.of(draw.rows, new int[] {x, x}).plus(lines);
        Regression ellipse = round.plus(List.of(new int[] {y, y}, new int[] {x, y}));
        boolean enough = draw.rows.size() >= 2 * cross.terms().size();
        if (enough && (cross.isExact() || explains(cross, UNEXPLAINED_BY_CONIC))) {
            return Optional.of(cross.relation());
        }
        return explains(ellipse, UNEXPLAINED_BY_CONIC) ? Optional.of(ellipse.relation()) : Optional.empty();
    }

    /** How far a pair went towards each corner. For a category, that is the other input's range within it. */
    private Stream<Relation> corners(int[] pair) {
        int[][] terms = {{pair[0]}, {pair[1]}};
        double none = Double.NEGATIVE_INFINITY;
        return Stream.of(new double[] {1, 1}, new double[] {1, -1}, new double[] {-1, 1}, new double[] {-1, -1})
                .map(signs -> new Relation(terms, signs, none, none, Relation.MARGIN))
                .map(corner -> corner.holding(
                        draw.rows.stream().mapToDouble(corner::at).summaryStatistics()));
    }

    /** Whether so many moves of independent inputs would have reached the corner, among that many pairs. */
    private boolean isEmpty(Relation corner, List<double[]> box, int pairs) {
        int moves = Collections.min(
                corner.inputs().stream().map(signal -> draw.moves[signal]).toList());
        return 4 * pairs * StrictMath.pow(1 - corner.excluded(box), moves) < CHANCE;
    }
}
