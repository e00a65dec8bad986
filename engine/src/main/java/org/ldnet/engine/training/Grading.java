package org.ldnet.engine.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.model.Verdict.Rmse;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;

/** Turns errors into a grade and advice. Each output is graded by itself, so that one with large values cannot hide another. */
final class Grading {
    /** The share of the mean field's error from which a model is hardly better. */
    static final double NOTHING_LEARNED = 0.9;

    private static final double WEAK = 0.5;
    /** The multiple of the linear model's error from which a model is clearly worse. */
    private static final double WORSE_THAN_LINEAR = 1.25;

    /** An error below this share of the mean field's is good, even where the linear model is exact. */
    private static final double NEGLIGIBLE = 0.01;

    private static final String MORE_TIME = "Allow more time or iterations.";

    private final Model model;
    private final StopReason stopReason;

    Grading(Model model, StopReason stopReason) {
        this.model = model;
        this.stopReason = stopReason;
    }

    Verdict of(HeldOutErrors errors, String basis) {
        Map<String, Rmse> outputs = errors.byOutput();
        BiFunction<Grade, String, Verdict> verdict = (grade, advice) -> new Verdict(
                grade, errors.overall(), outputs, basis, grade == Grade.GOOD ? advice : advice + linearPath());
        if (errors.diverged()) {
            return verdict.apply(
                    Grade.NOTHING_LEARNED,
                    "The prediction grows without bound on held-out data. Use a shorter time step (dt) or more regularisation (alpha).");
        }
        List<String> graded = graded(outputs);
        if (graded.isEmpty()) {
            return verdict.apply(
                    Grade.NOTHING_LEARNED, "No output varies, so there is nothing to learn. Check the output columns.");
        }
        Function<Predicate<Rmse>, List<String>> where = test -> graded.stream()
                .filter(name -> test.test(Objects.requireNonNull(outputs.get(name))))
                .toList();
        if (where.apply(rmse -> rmse.heldOut() < NOTHING_LEARNED * rmse.mean()).isEmpty()) {
            return verdict.apply(Grade.NOTHING_LEARNED, nothingLearnedAdvice(errors.overall()));
        }
        List<String> belowLinear = where.apply(
                rmse -> rmse.heldOut() > Math.max(WORSE_THAN_LINEAR * rmse.linear(), NEGLIGIBLE * rmse.mean()));
        List<String> nearMean = where.apply(rmse -> rmse.heldOut() > WEAK * rmse.mean());
        String overHalf = "The error is more than half the mean field's" + named(nearMean) + ".";
        if (!belowLinear.isEmpty()) {
            return verdict.apply(
                    Grade.WEAK,
                    "The linear model is clearly better" + named(belowLinear) + "."
                            + (belowLinear.containsAll(nearMean) ? "" : " " + overHalf) + limit()
                            + " Try the method linear, or the Tuner.");
        }
        if (!nearMean.isEmpty()) {
            return verdict.apply(
                    Grade.WEAK,
                    overHalf + limit()
                            + " More data, an input that is still missing, or the Tuner may help; noise in the readings sets a floor.");
        }
        return verdict.apply(
                Grade.GOOD, "Expect such errors for inputs like those of training. Confirm them on test data.");
    }

    /** A verdict without errors. */
    Verdict unmeasured(Grade grade, String advice) {
        Map<String, Rmse> outputs = new LinkedHashMap<>();
        model.encoding().roles().outputs().forEach(name -> outputs.put(name, Rmse.UNKNOWN));
        return new Verdict(grade, Rmse.UNKNOWN, outputs, "No error on held-out data was measured.", advice);
    }

    Verdict noSteps() {
        return unmeasured(Grade.NOTHING_LEARNED, "Training took no step. " + MORE_TIME);
    }

    /** The outputs that vary and were scored. */
    private List<String> graded(Map<String, Rmse> outputs) {
        List<String> names = model.encoding().roles().outputs();
        return IntStream.range(0, names.size())
                .filter(i -> model.outputMax(i) > model.outputMin(i))
                .mapToObj(names::get)
                .filter(name ->
                        !Double.isNaN(Objects.requireNonNull(outputs.get(name)).mean()))
                .toList();
    }

    private String nothingLearnedAdvice(Rmse overall) {
        String start =
                "The model is no better, or hardly better, than the mean field, which ignores the inputs." + limit();
        if (overall.linear() < NOTHING_LEARNED * overall.mean()) {
            return start + " The linear model does better, so try the method linear.";
        }
        if (model.domain().steady()) {
            return start + " Check that the inputs are those that drive the outputs, or give more runs.";
        }
        return start + " Check that the inputs are those that drive the outputs, and that they have the same clock."
                + (model.startsFromObservations()
                        ? ""
                        : " If samples start from different states, turn on initial-state.");
    }

    /** Empty unless the settings kept a linear path from being tried. */
    private String linearPath() {
        List<Setting<?>> against = Defaults.againstLinearPath(model.settings());
        if (model.kind() != ModelKind.LDNET
                || model.domain().steady()
                || against.isEmpty()
                || ModelForm.linearPaths(model) > 0) {
            return "";
        }
        return " A system that oscillates needs a linear path, which the settings turned off (%s). Try linear-path yes."
                .formatted(against.stream().map(Setting::key).collect(Collectors.joining(", ")));
    }

    private String limit() {
        return switch (stopReason) {
            case TIME_LIMIT, ITERATION_LIMIT -> " Training ended at its limit. " + MORE_TIME;
            case REQUESTED -> " Training was stopped early. Let it finish.";
            default -> "";
        };
    }

    private String named(List<String> outputs) {
        return model.encoding().roles().outputs().size() == 1 ? "" : " for " + String.join(", ", outputs);
    }
}
