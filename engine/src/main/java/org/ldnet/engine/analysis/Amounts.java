package org.ldnet.engine.analysis;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.chart.Units;

/** Spells the numbers of an experiment, with digits that suit their range and with their units. */
record Amounts(Experiment experiment, Units units) {

    /** Such as "20 to 80". */
    static String range(double low, double high) {
        return Digits.inRange(low, high - low) + " to " + Digits.inRange(high, high - low);
    }

    /** Such as "90%". */
    static String percent(double level) {
        return Digits.of(100 * level, 6) + "%";
    }

    String input(int variable, double value) {
        FreeInput one = experiment.variables().get(variable);
        return units.amount(Digits.inRange(value, one.high() - one.low()), one.name());
    }

    String range(int variable) {
        FreeInput one = experiment.variables().get(variable);
        return units.amount(range(one.low(), one.high()), one.name());
    }

    String of(Quantity quantity, double value) {
        if (quantity.kind() == Quantity.Kind.INPUT) {
            return input(quantity.index(), value);
        }
        Model model = experiment.model();
        double width = model.outputMax(quantity.index()) - model.outputMin(quantity.index());
        return units.amount(Digits.inRange(value, width), quantity.column(experiment));
    }

    /** An error, a margin or another difference of a quantity. */
    String difference(Quantity quantity, double value) {
        return units.amount(Digits.brief(value), quantity.column(experiment));
    }

    /** In the table's time. */
    String time(double time) {
        Encoding encoding = experiment.model().encoding();
        return encoding.timeIsDate()
                ? Times.format(experiment.query().duration() > 1000 ? Math.rint(time) : time)
                : units.amount(
                        Digits.inRange(time, experiment.query().duration()),
                        encoding.roles().time());
    }

    /** A row's first so many coordinates, such as "x = 0.5, y = 2". */
    String point(int row, int axes) {
        List<String> names = experiment.model().encoding().roles().pointColumns();
        return IntStream.range(0, axes)
                .mapToObj(axis -> {
                    double[] all = experiment.query().coordinates()[axis];
                    String number = Digits.inRange(all[row], StatUtils.max(all) - StatUtils.min(all));
                    return names.get(axis) + " = " + units.amount(number, names.get(axis));
                })
                .collect(Collectors.joining(", "));
    }
}
