package org.ldnet.engine.prediction.coverage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.Footprint;
import org.ldnet.engine.model.domain.InputRows;
import org.ldnet.engine.model.domain.Relation;
import org.ldnet.engine.settings.TrainingSettings;

/** Finds where a query extrapolates beyond the training data. Its causes are given as a bit mask. */
public final class ExtrapolationCheck {
    public static final int COORDINATES = 2;

    public static final int POINT_INPUTS = 16;
    public static final int OUTPUTS = 32;

    /** A prediction may leave the range of training by this share of it. */
    private static final double OUTPUT_MARGIN = 0.25;

    private static final int INPUTS = 1;
    private static final int HORIZON = 4;
    private static final int LATENT = 8;
    private static final int COMBINATION = 64;
    private static final List<String> CAUSES = List.of(
            "inputs", "coordinates", "horizon", "latent state", "point inputs", "outputs", "combination of inputs");

    public final Footprint footprint;

    private final Model model;

    /** The longest duration that training covers. */
    private final double covered;

    /** Empty for a model of format version 1. */
    private final double[][] latentRanges;

    private final BitSet inputsOutOfRange = new BitSet();
    private final SortedSet<String> samplesOutOfRange = new TreeSet<>(Text.NAME_ORDER);
    private final Set<List<String>> strangeCombinations = new LinkedHashSet<>();
    private double longest;

    public ExtrapolationCheck(Model model) {
        this.model = model;
        footprint = new Footprint(model.domain());
        covered = model.domain()
                .coverage()
                .duration(model.horizon(), model.chosenSettings().value(TrainingSettings.TIME_INPUT));
        latentRanges = model.diagnostics().latentRanges();
    }

    /** Null for no cause. */
    public static @Nullable String words(int causes) {
        return causes == 0
                ? null
                : IntStream.range(0, CAUSES.size())
                        .filter(bit -> (causes >> bit & 1) == 1)
                        .mapToObj(CAUSES::get)
                        .collect(Collectors.joining(", "));
    }

    /** The first of a point's inputs that is outside its training range, by name; null if none is. */
    @Nullable
    public String pointInputOutside(double[] point) {
        for (int axis = model.domain().dimensions(); axis < point.length; axis++) {
            if (!within(point[axis], model.coordinateMin(axis), model.coordinateMax(axis))) {
                return model.domain().axes().get(axis).name();
            }
        }
        return null;
    }

    /** All causes but those of the point, at a time on a simulation's clock. */
    public int causes(Simulation simulation, List<Signal> inputs, double time) {
        double[] states = simulation.latentStates(time);
        double[] row = InputRows.at(inputs, time);
        return (coversEach(row) ? 0 : INPUTS)
                | (broken(row).isEmpty() ? 0 : COMBINATION)
                | (time > covered ? HORIZON : 0)
                | (IntStream.range(0, latentRanges.length).allMatch(a -> coversState(a, states[a])) ? 0 : LATENT);
    }

    /** Whether training covered these values of the input signals, each alone and together. */
    public boolean covers(double[] row) {
        return coversEach(row) && broken(row).isEmpty();
    }

    /** Looks through a whole simulation, between two times on its clock, for {@link #warnings}. */
    public void note(String sample, Simulation simulation, List<Signal> inputs, double from, double horizon) {
        longest = Math.max(longest, horizon);
        for (int i = 0; i < inputs.size(); i++) {
            int input = i;
            Signal signal = inputs.get(i);
            DoubleStream knots = Arrays.stream(signal.times()).filter(time -> time > from && time < horizon);
            if (!DoubleStream.concat(DoubleStream.of(from, horizon), knots)
                    .allMatch(time -> coversInput(input, signal.at(time)))) {
                inputsOutOfRange.set(i);
            }
        }
        if (!model.domain().coverage().combinations().relations().isEmpty()) {
            InputRows.between(inputs, from, horizon)
                    .flatMap(row -> broken(row).stream())
                    .distinct()
                    .forEach(relation ->
                            strangeCombinations.add(Combinations.names(model.encoding(), relation.inputs())));
        }
        double[][] reached = simulation.latentRanges(horizon);
        if (!IntStream.range(0, latentRanges.length)
                .allMatch(a -> coversState(a, reached[a][0]) && coversState(a, reached[a][1]))) {
            samplesOutOfRange.add(sample);
        }
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        inputsOutOfRange.stream()
                .forEach(i -> warnings.add(
                        "Input '%s' goes outside its training range, %s to %s. Check its unit; predictions there are less reliable."
                                .formatted(
                                        model.encoding().inputNames().get(i),
                                        brief(model.inputMin(i)),
                                        brief(model.inputMax(i)))));
        if (!strangeCombinations.isEmpty()) {
            int more = strangeCombinations.size() - 1;
            warnings.add(combinationWarning(strangeCombinations.iterator().next())
                    + (more == 0 ? "" : " The same holds for " + Text.count(more, "other group") + " of inputs."));
        }
        if (longest > covered) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The longest sample runs %.1f times as long as the longest in training. Check its late predictions.",
                    longest / model.horizon()));
        }
        if (!samplesOutOfRange.isEmpty()) {
            String first = samplesOutOfRange.first();
            warnings.add("The latent state leaves its training range"
                    + (first.isEmpty()
                            ? ""
                            : " in " + Text.count(samplesOutOfRange.size(), "sample") + " (first: '" + Text.brief(first)
                                    + "')")
                    + ". The model has not seen the field in such a state; check those predictions.");
        }
        return warnings;
    }

    /** For inputs that leave a relation which they kept in training. */
    public static String combinationWarning(List<String> inputs) {
        return ("Inputs %s take a combination that training did not cover, though each is within its range."
                        + " Predictions there are less reliable; train on runs that vary them separately.")
                .formatted(inputs.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", ")));
    }

    /** None while an input is outside its own range, which is the plainer cause. */
    private List<Relation> broken(double[] row) {
        return coversEach(row) ? model.domain().coverage().combinations().broken(row) : List.of();
    }

    private boolean coversEach(double[] row) {
        return IntStream.range(0, row.length).allMatch(input -> coversInput(input, row[input]));
    }

    private static String brief(double value) {
        return Text.number(BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue());
    }

    private boolean coversInput(int input, double value) {
        return within(value, model.inputMin(input), model.inputMax(input));
    }

    private boolean coversState(int state, double value) {
        return within(value, latentRanges[state][0], latentRanges[state][1]);
    }

    private static boolean within(double value, double min, double max) {
        double[] range = Coverage.range(min, max);
        return value >= range[0] && value <= range[1];
    }

    /** The first output whose prediction in a row lies far outside its training range; null if none does. */
    public @Nullable String outputOutside(List<double[]> predictions, int row) {
        List<Domain.Column> outputs = model.domain().outputs();
        for (int output = 0; output < outputs.size(); output++) {
            Domain.Column column = outputs.get(output);
            double margin = OUTPUT_MARGIN * (column.max() - column.min());
            double value = predictions.get(output)[row];
            if (margin > 0 && (value < column.min() - margin || value > column.max() + margin)) {
                return column.name();
            }
        }
        return null;
    }
}
