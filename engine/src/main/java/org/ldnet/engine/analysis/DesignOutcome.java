package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Units;

/**
 * What the best design reaches and what holds it there, in words and tables.
 *
 * @param aims the goal, then the limits
 * @param best with the margins
 * @param predicted the same design without them
 */
record DesignOutcome(
        DesignSearch search,
        List<Limit> aims,
        DesignSearch.Point best,
        DesignSearch.Point predicted,
        SafetyMargin safety) {

    /** An input this near an end of its range, as a share of it, counts as being there. */
    private static final double AT_END = 1e-6;

    Experiment experiment() {
        return best.run().experiment();
    }

    /** Such as "maximise P". */
    String goal() {
        return (aims.get(0).sign() < 0 ? "maximise " : "minimise ")
                + aims.get(0).quantity().text();
    }

    double margin(int aim) {
        return Math.abs(best.reached()[aim] - predicted.reached()[aim]);
    }

    boolean isMet(int aim) {
        return aims.get(aim).holds(best.reached()[aim]);
    }

    boolean isOfOutput(int aim) {
        return best.fields()[aim].length > 0;
    }

    IntStream limits() {
        return IntStream.range(1, aims.size());
    }

    /** Whether a limit binds or is missed. */
    boolean isTight(int aim) {
        return search.isTight(best, aim);
    }

    /** The row of the query at which a greatest or least value, with its margin, is reached; -1 for any other quantity. */
    int decidingRow(int aim) {
        Quantity quantity = aims.get(aim).quantity();
        return quantity.extreme() == 0 ? -1 : search.rows(aim)[quantity.peak(best.fields()[aim])];
    }

    /** What a limit's values are called once they have their margin. */
    String withMargin(int aim) {
        Double level = safety.level();
        return level == null
                ? "with the margin"
                : "%s %s bound%s"
                        .formatted(
                                aims.get(aim).sign() > 0 ? "upper" : "lower",
                                Amounts.percent(level),
                                safety.hasSize() ? " with the margin" : "");
    }

    /** The inputs, what they give, and the margins. */
    String result(Units units) {
        Amounts amounts = new Amounts(experiment(), units);
        List<FreeInput> variables = experiment().variables();
        double[] means = experiment().means(best.run().design());
        String chosen = IntStream.range(0, means.length)
                .mapToObj(v -> variables.get(v).name()
                        + " = "
                        + amounts.input(v, means[v])
                        + (variables.get(v).knots() > 1 ? " on average" : ""))
                .collect(Collectors.joining(", "));
        String reached = IntStream.range(0, aims.size())
                .filter(this::isOfOutput)
                .mapToObj(q -> aims.get(q).quantity().text() + " = "
                        + amounts.of(aims.get(q).quantity(), predicted.reached()[q]))
                .distinct()
                .collect(Collectors.joining(", "));
        String kept = limits().filter(q -> margin(q) > 0)
                .mapToObj(q -> amounts.difference(aims.get(q).quantity(), margin(q)) + " for "
                        + aims.get(q).text())
                .collect(Collectors.joining(", "));
        return (search.isFeasible(best)
                        ? "The best inputs are "
                        : "Nothing feasible was found: no inputs meet all limits. The nearest are ")
                + chosen
                + (reached.isEmpty() ? "." : ", which give " + reached + ".")
                + (kept.isEmpty() ? "" : " The safety margin is " + kept + ".");
    }

    /** The result, and a sentence on each limit that binds or is missed. */
    String summary(Units units) {
        Amounts amounts = new Amounts(experiment(), units);
        return result(units)
                + limits().filter(this::isTight)
                        .mapToObj(q -> " The limit %s %s%s%s."
                                .formatted(
                                        aims.get(q).text(),
                                        isMet(q) ? "binds" : "is missed",
                                        where(q, amounts),
                                        safety.level() == null || !isOfOutput(q)
                                                ? ""
                                                : ": the %s is %s"
                                                        .formatted(
                                                                withMargin(q),
                                                                amounts.of(
                                                                        aims.get(q)
                                                                                .quantity(),
                                                                        best.reached()[q]))))
                        .collect(Collectors.joining());
    }

    /** Such as " in sample 'b' at t = 4, x = 0"; empty if no single row decides. */
    private String where(int aim, Amounts amounts) {
        int row = decidingRow(aim);
        if (row < 0) {
            return "";
        }
        Query query = experiment().query();
        Roles roles = experiment().model().encoding().roles();
        String place = Stream.of(
                        roles.isSteady() ? "" : roles.time() + " = " + amounts.time(query.time(row)),
                        amounts.point(row, query.coordinates().length))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return (query.hasSeveralSamples() ? " in sample '" + Text.brief(query.sample(row)) + "'" : "")
                + (place.isEmpty() ? "" : " at " + place);
    }

    List<Listing> listings(Units units) {
        Amounts amounts = new Amounts(experiment(), units);
        return List.of(aims(amounts), inputs(amounts));
    }

    private Listing aims(Amounts amounts) {
        boolean margins = limits().anyMatch(q -> margin(q) > 0);
        List<List<String>> rows = new ArrayList<>();
        for (int q = 0; q < aims.size(); q++) {
            Quantity quantity = aims.get(q).quantity();
            int row = decidingRow(q);
            String state = q == 0 ? "goal" : !isMet(q) ? "missed" : isTight(q) ? "binds" : "has room";
            String sample = row >= 0 && experiment().query().hasSeveralSamples()
                    ? " (sample " + Text.brief(experiment().query().sample(row)) + ")"
                    : "";
            List<String> cells = new ArrayList<>(List.of(
                    q == 0 ? goal() : aims.get(q).text(),
                    state + sample,
                    amounts.of(quantity, predicted.reached()[q])));
            if (margins) {
                cells.add(margin(q) > 0 ? amounts.difference(quantity, margin(q)) : "");
                cells.add(margin(q) > 0 ? amounts.of(quantity, best.reached()[q]) : "");
            }
            rows.add(cells);
        }
        Double level = safety.level();
        String kept = level == null || safety.hasSize() ? "With the margin" : Amounts.percent(level) + " bound";
        List<String> heads = List.of("Aim", "State", "Predicted", "Margin", kept);
        return new Listing("Goal and limits", heads.subList(0, margins ? 5 : 3), 2, rows);
    }

    private Listing inputs(Amounts amounts) {
        Experiment experiment = experiment();
        double[] design = best.run().design();
        List<List<String>> rows = new ArrayList<>();
        for (int v = 0; v < experiment.variables().size(); v++) {
            double[] times = Columns.knotTimes(experiment, v);
            for (int knot = 0; knot < times.length; knot++) {
                double share = design[experiment.first(v) + knot];
                rows.add(List.of(
                        experiment.variables().get(v).name()
                                + (times.length > 1 ? " at " + amounts.time(times[knot]) : ""),
                        amounts.range(v)
                                + (share < AT_END ? ", at the lower end" : "")
                                + (share > 1 - AT_END ? ", at the upper end" : ""),
                        amounts.input(v, experiment.values(v, design)[knot])));
            }
        }
        return new Listing("Inputs", List.of("Input", "Range searched", "Value"), 2, rows);
    }
}
