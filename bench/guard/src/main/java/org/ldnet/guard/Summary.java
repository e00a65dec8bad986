package org.ldnet.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Outcomes as Markdown: a row for each family, a column for each number of runs, and the totals. */
record Summary(List<Outcome> outcomes) {
    /** Of the defaults' error to the best plain model's. */
    private static final double MOST_RATIO = 1.1;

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
        for (Family family : families()) {
            String cells =
                    counts.stream().map(runs -> of(family).of(runs).cell()).collect(Collectors.joining(" | "));
            lines.add("| " + family.key() + " | " + cells + " | " + of(family).foretold(Outcome::expected) + " |");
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
        lines.add("");
        lines.addAll(comparison(counts));
        return String.join("\n", lines);
    }

    /** A row for each family and size, with the medians over the seeds. */
    private List<String> comparison(List<Integer> counts) {
        List<String> lines = new ArrayList<>();
        lines.add("| family | runs | defaults | flag | deviation | found | mean | ridge | ARX | over the best |");
        lines.add("| --- ".repeat(10) + "|");
        for (Family family : families()) {
            counts.stream()
                    .map(of(family)::of)
                    .filter(seeds -> !seeds.outcomes.isEmpty())
                    .forEach(seeds -> lines.add(seeds.row()));
        }
        lines.add("");
        lines.add("All figures are over the noise. Found: the seeds within twice the flag's error or under 1% of the"
                + " deviation, and never below a floor. Loses: by more than a tenth to the best plain model.");
        return lines;
    }

    private String row() {
        Problem problem = outcomes.get(0).problem();
        double ratio = median(each -> each.error() / each.rivals().best());
        return String.join(
                " | ",
                "| " + problem.family().key(),
                String.valueOf(problem.runs()),
                figure(Outcome::error),
                figure(Outcome::flagged),
                figure(Outcome::deviation),
                problem.family() instanceof Trait
                        ? outcomes.stream().filter(Outcome::isFound).count() + " of " + outcomes.size()
                        : "",
                figure(each -> each.rivals().mean()),
                figure(each -> each.rivals().ridge()),
                figure(each -> each.rivals().arx()),
                figure(each -> ratio) + (ratio > MOST_RATIO ? ", loses |" : " |"));
    }

    private String figure(ToDoubleFunction<Outcome> figure) {
        double median = median(figure);
        return Double.isNaN(median) ? "" : String.format(Locale.ROOT, "%.2f", median);
    }

    /** Sets these beside an earlier run, on the problems that both have. */
    String against(Summary earlier) {
        Summary now = sharedWith(earlier);
        Summary then = earlier.sharedWith(this);
        String systems = now.families().stream()
                .map(family -> String.format(
                        Locale.ROOT,
                        "%s %.2f",
                        family.key(),
                        now.of(family).geometricMean() / then.of(family).geometricMean()))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "Over the earlier run: error %.3f, time %.2f. By family: %s.",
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

    private List<Family> families() {
        return Family.all().stream()
                .filter(family -> !of(family).outcomes.isEmpty())
                .toList();
    }

    private Summary of(Family family) {
        return new Summary(outcomes.stream()
                .filter(each -> each.problem().family().equals(family))
                .toList());
    }

    private Summary of(int runs) {
        return new Summary(
                outcomes.stream().filter(each -> each.problem().runs() == runs).toList());
    }

    private DoubleStream errors() {
        return outcomes.stream().mapToDouble(Outcome::error);
    }

    private double median(ToDoubleFunction<Outcome> figure) {
        double[] sorted = outcomes.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private String cell() {
        return outcomes.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "%.2f (%.2f)",
                        median(Outcome::error),
                        errors().max().orElseThrow());
    }

    private double geometricMean() {
        return Math.exp(outcomes.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.problem().family(), each.problem().runs())))
                .values()
                .stream()
                .mapToDouble(seeds -> Math.log(new Summary(seeds).median(Outcome::error)))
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
