package org.ldnet.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Outcomes as Markdown: a row for each system, a column for each number of runs, and the totals. */
record Summary(List<Outcome> outcomes) {
    String text() {
        List<Integer> counts = outcomes.stream()
                .map(each -> each.problem().runs())
                .distinct()
                .sorted()
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add("| runs | " + counts.stream().map(String::valueOf).collect(Collectors.joining(" | "))
                + " | foretold |");
        lines.add("| --- ".repeat(counts.size() + 2) + "|");
        for (Plant plant : plants()) {
            String cells =
                    counts.stream().map(runs -> of(plant).of(runs).cell()).collect(Collectors.joining(" | "));
            lines.add("| " + plant.key() + " | " + cells + " | " + of(plant).foretold(Outcome::expected) + " |");
        }
        lines.add("");
        lines.add(String.format(
                Locale.ROOT,
                "Test RMSE over the noise: the median seed, and the worst. Geometric mean of the medians %.3f;"
                        + " %s within %.0f times the verdict's expected error, and %s of its held-out error; %.0f processor seconds.",
                geometricMean(),
                foretold(Outcome::expected),
                Outcome.FORETOLD,
                foretold(Outcome::heldOut),
                seconds()));
        return String.join("\n", lines);
    }

    /** Sets these beside an earlier run, on the problems that both have. */
    String against(Summary earlier) {
        Summary now = sharedWith(earlier);
        Summary then = earlier.sharedWith(this);
        String systems = now.plants().stream()
                .map(plant -> String.format(
                        Locale.ROOT,
                        "%s %.2f",
                        plant.key(),
                        now.of(plant).geometricMean() / then.of(plant).geometricMean()))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "Over the earlier run: error %.3f, time %.2f. By system: %s.",
                now.geometricMean() / then.geometricMean(),
                now.seconds() / then.seconds(),
                systems);
    }

    private Summary sharedWith(Summary other) {
        List<Problem> problems = other.outcomes.stream().map(Outcome::problem).toList();
        return new Summary(outcomes.stream()
                .filter(each -> problems.contains(each.problem()))
                .toList());
    }

    private List<Plant> plants() {
        return outcomes.stream()
                .map(each -> each.problem().plant())
                .distinct()
                .sorted()
                .toList();
    }

    private Summary of(Plant plant) {
        return new Summary(outcomes.stream()
                .filter(each -> each.problem().plant() == plant)
                .toList());
    }

    private Summary of(int runs) {
        return new Summary(
                outcomes.stream().filter(each -> each.problem().runs() == runs).toList());
    }

    private DoubleStream errors() {
        return outcomes.stream().mapToDouble(Outcome::error);
    }

    private double median() {
        double[] sorted = errors().sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private String cell() {
        return outcomes.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT, "%.2f (%.2f)", median(), errors().max().orElseThrow());
    }

    private double geometricMean() {
        return Math.exp(outcomes.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.problem().plant(), each.problem().runs())))
                .values()
                .stream()
                .mapToDouble(seeds -> Math.log(new Summary(seeds).median()))
                .average()
                .orElse(Double.NaN));
    }

    private String foretold(ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().filter(each -> each.wasForetoldBy(figure)).count() + " of " + outcomes.size();
    }

    private double seconds() {
        return outcomes.stream().mapToDouble(Outcome::seconds).sum();
    }
}
