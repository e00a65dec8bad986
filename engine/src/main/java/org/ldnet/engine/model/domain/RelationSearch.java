package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ldnet.engine.data.Sample;

/** Finds pairs of inputs that followed a straight line in training. */
final class RelationSearch {
    private RelationSearch() {}

    static Combinations of(List<Sample> samples, List<Domain.Column> inputs) {
        Combinations scales = new Combinations(
                inputs.stream().mapToDouble(c -> (c.min() + c.max()) / 2).toArray(),
                inputs.stream()
                        .mapToDouble(c -> c.max() > c.min() ? (c.max() - c.min()) / 2 : 1)
                        .toArray(),
                List.of());
        List<double[]> rows = samples.stream()
                .flatMap(sample -> Arrays.stream(sample.times())
                        .mapToObj(time -> scales.scaled(sample.inputs().stream()
                                .mapToDouble(signal -> signal.at(time))
                                .toArray())))
                .toList();
        List<Relation> relations = new ArrayList<>();
        for (int a = 0; a < inputs.size(); a++) {
            for (int b = 0; b < a && inputs.get(a).max() > inputs.get(a).min(); b++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    Relation line = new Relation(new int[][] {{a}, {b}}, new double[] {1, sign}, 0, 0, 0.2);
                    DoubleSummaryStatistics band = rows.stream().mapToDouble(line::at).summaryStatistics();
                    if (band.getMax() - band.getMin() < 0.4) {
                        relations.add(new Relation(
                                line.terms(), line.weights(), band.getMin() - 0.005, band.getMax() + 0.005, 0.2));
                    }
                }
            }
        }
        return relations.isEmpty() ? Combinations.ANY : new Combinations(scales.centers(), scales.widths(), relations);
    }
}
