package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Units;

/**
 * A sensitivity study's ranking and risk, in words and tables.
 *
 * @param indices the first of the answer's tables
 * @param spread the second
 * @param leader the input that matters most; -1 if none can be named
 */
record SensitivityPage(
        Experiment experiment,
        Quantity quantity,
        MemoryTable indices,
        MemoryTable spread,
        int leader,
        List<String> doubts) {

    /** A spread gets the digits of a range this many times its width. */
    private static final double SPREAD_RANGE = 10;

    String title() {
        return "Sensitivity of " + quantity.text();
    }

    private double spread(String column) {
        return spread.number(0, spread.schema().find(column));
    }

    private double index(int variable, String column) {
        return indices.number(variable, indices.schema().find(column));
    }

    private DoubleFunction<String> amount(Units units) {
        double width = SPREAD_RANGE * (spread("95%") - spread("5%"));
        return value -> units.amount(Digits.inRange(value, width), quantity.column(experiment));
    }

    private String limit(Units units) {
        return units.amount(Text.number(spread("Limit")), quantity.column(experiment));
    }

    private static String percent(double chance) {
        return Digits.of(Math.rint(1e4 * chance) / 100, chance > 0.99 ? 4 : 2) + "%";
    }

    String summary(Units units) {
        DoubleFunction<String> amount = amount(units);
        String text = "%s lies between %s and %s in nine cases of ten"
                .formatted(quantity.text(), amount.apply(spread("5%")), amount.apply(spread("95%")));
        if (!Double.isNaN(spread("Limit"))) {
            text += ", and above %s with a chance of %s".formatted(limit(units), percent(spread("Chance above")));
        }
        if (leader >= 0) {
            text += ". %s matters most, with a total index of %s"
                    .formatted(experiment.variables().get(leader).name(), Digits.of(index(leader, "Total"), 2));
        }
        return text + "." + doubts.stream().map(doubt -> " " + doubt).collect(Collectors.joining());
    }

    List<Listing> listings(Units units) {
        return List.of(ranking(units), risk(units));
    }

    /** The inputs' numbers, by falling total index. */
    List<Integer> ranked() {
        return IntStream.range(0, indices.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(v -> -index(v, "Total")))
                .toList();
    }

    private Listing ranking(Units units) {
        Amounts amounts = new Amounts(experiment, units);
        List<List<String>> rows = ranked().stream()
                .map(v -> {
                    FreeInput one = experiment.variables().get(v);
                    String varied = one.normal()
                            ? "normal, %s ± %s"
                                    .formatted(
                                            Digits.inRange(one.at(0.5), one.high() - one.low()),
                                            amounts.input(v, (one.high() - one.low()) / 4))
                            : amounts.range(v);
                    return List.of(one.name(), varied, share(v, "First order"), share(v, "Total"));
                })
                .toList();
        return new Listing(
                "Share of the variance, ± its standard error",
                List.of("Input", "Varied", "First order", "Total"),
                2,
                rows);
    }

    private String share(int variable, String column) {
        double index = index(variable, column);
        double error = index(variable, column + " error");
        if (Double.isNaN(index)) {
            return "";
        }
        return thousandths(index) + (Double.isNaN(error) ? " (a guess)" : " ± " + thousandths(error));
    }

    /** Adding zero drops the sign of a negative zero. */
    private static String thousandths(double value) {
        return String.format(Locale.ROOT, "%.3f", Math.rint(1000 * value) / 1000 + 0.0);
    }

    private Listing risk(Units units) {
        DoubleFunction<String> amount = amount(units);
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Mean", amount.apply(spread("Mean"))),
                List.of("Standard deviation", new Amounts(experiment, units).difference(quantity, spread("Deviation"))),
                List.of("Median", amount.apply(spread("Median"))),
                List.of("90% interval", amount.apply(spread("5%")) + " to " + amount.apply(spread("95%")))));
        if (!Double.isNaN(spread("Limit"))) {
            rows.add(List.of(
                    "Chance above " + limit(units),
                    percent(spread("Chance above")) + " ± " + percent(spread("Chance error"))));
        }
        return new Listing("Spread of " + quantity.text(), List.of(), 1, rows);
    }
}
