package org.ldnet.engine.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.Api;

/**
 * How well a model predicts data that it was not fitted to, beside two plain rivals, and what to try next.
 *
 * @param overall over the values of all outputs together
 * @param outputs by the output's name, in the model's order
 * @param leaderboard what it was read from, the model first; none if nothing was held out, or before format version 5
 * @param basis sentences on what the errors were measured on
 * @param advice sentences on why it has this grade, and what to try next
 * @param runs each held-out run's largest error and peak; none unless the data was on a mesh
 * @param withoutObservations the overall held-out RMSE from the usual start; NaN unless training found that runs start from different states
 * @param quantities for the engine's own use: one for each output; none if nothing was held out, or in an earlier file
 */
@Api
public record Verdict(
        Grade grade,
        Rmse overall,
        Map<String, Rmse> outputs,
        List<Standing> leaderboard,
        String basis,
        String advice,
        List<RunErrors> runs,
        double withoutObservations,
        List<QuantityErrors> quantities) {
    /** From best to worst. */
    public enum Grade {
        GOOD("good"),
        /** Clearly worse than the linear model, or with more than half the mean field's error. */
        WEAK("weak"),
        /** Hardly better than the mean field. */
        NOTHING_LEARNED("nothing learned");

        private final String text;

        Grade(String text) {
            this.text = text;
        }

        /** As messages, files and flow variables give it. */
        public String text() {
            return text;
        }
    }

    /** Errors on the same held-out rows, in the outputs' unit: the model's, the mean field's and the linear model's. NaN if unknown. */
    public record Rmse(double heldOut, double mean, double linear) {
        public static final Rmse UNKNOWN = new Rmse(Double.NaN, Double.NaN, Double.NaN);

        /** The errors that are known, in words; empty if none is. */
        public String text() {
            return Stream.of(text(heldOut, "the model"), text(mean, "the mean field"), text(linear, "the linear model"))
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining(", "));
        }

        private static Optional<String> text(double error, String whose) {
            return Double.isFinite(error)
                    ? Optional.of(String.format(Locale.ROOT, "%.3g for %s", error, whose))
                    : Optional.empty();
        }
    }

    public Verdict {
        outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
        leaderboard = List.copyOf(leaderboard);
        runs = List.copyOf(runs);
        quantities = List.copyOf(quantities);
    }

    /** For a model without a usual start. */
    public Verdict(
            Grade grade,
            Rmse overall,
            Map<String, Rmse> outputs,
            List<Standing> leaderboard,
            String basis,
            String advice,
            List<RunErrors> runs) {
        this(grade, overall, outputs, leaderboard, basis, advice, runs, Double.NaN, List.of());
    }

    /** For the engine's own use. */
    public Verdict withUsualStart(double rmse) {
        return new Verdict(grade, overall, outputs, leaderboard, basis, advice, runs, rmse, quantities);
    }

    /** For the engine's own use. */
    public Verdict with(List<QuantityErrors> measured) {
        return new Verdict(grade, overall, outputs, leaderboard, basis, advice, runs, withoutObservations, measured);
    }

    /** The largest held-out error of an output at any node and time; NaN unless the data was on a mesh. */
    public double largestError(String output) {
        return worst(output, RunErrors::largest);
    }

    /** The most by which a held-out run's peak was missed, negative if it was too low; NaN unless the data was on a mesh. */
    public double peakError(String output) {
        return worst(output, RunErrors::peakError);
    }

    private double worst(String output, ToDoubleFunction<RunErrors> error) {
        return runs.stream()
                .filter(run -> run.output().equals(output))
                .map(error::applyAsDouble)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(Double.NaN);
    }

    /** The RMSE to expect for new kinds of input: the held-out error and the members' spread on probe runs together. */
    public double expected() {
        double spread = leaderboard.isEmpty() ? Double.NaN : leaderboard.get(0).spread();
        return Double.isNaN(spread) ? overall.heldOut() : Math.hypot(overall.heldOut(), spread);
    }

    /** The grade and the errors that are known, in one line. */
    public String summary() {
        String errors = overall.text();
        return "Verdict: " + grade.text() + "." + (errors.isEmpty() ? "" : " Held-out RMSE: " + errors + ".")
                + usualStartText();
    }

    /** For the engine's own use: a space and a sentence on {@link #withoutObservations}, or nothing. */
    public String usualStartText() {
        return Double.isFinite(withoutObservations)
                ? String.format(
                        Locale.ROOT,
                        " Without a run's first observations, the model's RMSE is %.3g.",
                        withoutObservations)
                : "";
    }

    /** The summary and the advice, unless the grade is good. */
    public Optional<String> warning() {
        return grade == Grade.GOOD ? Optional.empty() : Optional.of(summary() + " " + advice);
    }
}
