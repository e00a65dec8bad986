package org.ldnet.engine.selection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.Verdict.Grade;
import org.ldnet.engine.model.Verdict.Rmse;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;

/** Turns a leaderboard into a grade and advice. Each output is graded by itself, so that one with large values cannot hide another. */
final class Grading {
    /** The share of the mean field's error from which a model is hardly better. */
    static final double NOTHING_LEARNED = 0.9;

    private static final double WEAK = 0.5;

    /** The multiple of the linear model's error from which a model is clearly worse. */
    private static final double WORSE_THAN_LINEAR = 1.25;

    /** An error below this share of the mean field's is good, even where the linear model is exact. */
    private static final double NEGLIGIBLE = 0.01;

    /** An error within this multiple of the readings' noise is as low as it can be. */
    private static final double NOISE_FLOOR = 1.15;

    /** The multiple of the held-out error from which the spread on probe runs is worth a mention. */
    private static final double WIDE_SPREAD = 2;

    private final Model model;
    private final Leaderboard board;
    private final Selection selection;
    private final MeshErrors mesh;
    private final String limit;
    private final List<String> names;

    Grading(Model model, Leaderboard board, Selection selection, MeshErrors mesh, String limit) {
        this.mesh = mesh;
        this.model = model;
        this.board = board;
        this.selection = selection;
        this.limit = limit;
        names = model.encoding().roles().outputs();
    }

    /** @param noise how each output's held-out errors behave; none if that is not known */
    Verdict of(List<ErrorModel> noise, String basis) {
        List<Rmse> errors = IntStream.range(0, names.size())
                .mapToObj(i -> rmse(each -> each.rmse()[i]))
                .toList();
        Map<String, Rmse> outputs = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> outputs.put(names.get(i), errors.get(i)));
        BiFunction<Grade, String, Verdict> verdict = (grade, advice) -> new Verdict(
                grade,
                rmse(OutOfFoldErrors::pooledRmse),
                outputs,
                Standings.of(board, selection, model),
                basis,
                grade == Grade.GOOD ? advice : advice + linearPath(),
                mesh.runs());
        Function<IntPredicate, List<String>> where = test -> IntStream.range(0, names.size())
                .filter(i -> model.outputMax(i) > model.outputMin(i)
                        && !Double.isNaN(errors.get(i).mean()))
                .filter(test)
                .mapToObj(names::get)
                .toList();
        if (where.apply(i -> true).isEmpty()) {
            return verdict.apply(
                    Grade.NOTHING_LEARNED, "No output varies, so there is nothing to learn. Check the output columns.");
        }
        if (where.apply(i -> errors.get(i).heldOut()
                        < NOTHING_LEARNED * errors.get(i).mean())
                .isEmpty()) {
            return verdict.apply(Grade.NOTHING_LEARNED, nothingLearned());
        }
        IntPredicate nearMean =
                i -> errors.get(i).heldOut() > WEAK * errors.get(i).mean();
        // A steady run has no neighbouring readings, by which noise could be told from error.
        IntPredicate atFloor = i -> !noise.isEmpty()
                && !model.domain().steady()
                && errors.get(i).heldOut()
                        < NOISE_FLOOR * Math.sqrt(noise.get(i).white())
                && errors.get(i).heldOut() < NOTHING_LEARNED * errors.get(i).mean();
        List<String> poor = where.apply(nearMean.and(atFloor.negate()));
        List<String> belowLinear = where.apply(i -> errors.get(i).heldOut()
                > Math.max(
                        WORSE_THAN_LINEAR * errors.get(i).linear(),
                        NEGLIGIBLE * errors.get(i).mean()));
        String overHalf = "The error is more than half the mean field's" + named(poor) + ".";
        if (!belowLinear.isEmpty()) {
            return verdict.apply(
                    Grade.WEAK,
                    "The linear model is clearly better" + named(belowLinear) + "."
                            + (belowLinear.containsAll(poor) ? "" : " " + overHalf) + limit + useLinear());
        }
        if (!poor.isEmpty()) {
            return verdict.apply(Grade.WEAK, overHalf + limit + whatIsLacking());
        }
        List<String> noisy = where.apply(nearMean);
        return verdict.apply(
                Grade.GOOD,
                (noisy.isEmpty()
                                ? ""
                                : "What is left of the error" + named(noisy)
                                        + " is noise, which no model can predict. ")
                        + "Expect such errors for inputs like those of training. Confirm them on test data."
                        + spread());
    }

    private Rmse rmse(ToDoubleFunction<OutOfFoldErrors> of) {
        // Where the model is the linear one, the mean of its stages is the linear model's best too.
        boolean linear = selection.stages().stream()
                .allMatch(stage -> stage.entry().candidate().spec().isLinear());
        return new Rmse(
                of.applyAsDouble(selection.errors()),
                of.applyAsDouble(board.rows().meanField()),
                (linear ? Optional.of(selection.errors()) : board.linear().map(Stage::errors))
                        .map(of::applyAsDouble)
                        .orElse(Double.NaN));
    }

    private String nothingLearned() {
        String start =
                "The model is no better, or hardly better, than the mean field, which ignores the inputs." + limit;
        Rmse overall = rmse(OutOfFoldErrors::pooledRmse);
        if (overall.linear() < NOTHING_LEARNED * overall.mean()) {
            return start + " The linear model does better." + useLinear();
        }
        if (model.domain().steady()) {
            return start + " Check that the inputs are those that drive the outputs, or give more runs.";
        }
        return start
                + (Survey.overfits(selection.leader())
                        ? " It fits its training data much better, so runs with more different inputs may help."
                        : "")
                + " Check that the inputs are those that drive the outputs, and that they have the same clock."
                + (model.startsFromObservations()
                        ? ""
                        : " If samples start from different states, turn on initial-state.");
    }

    private String useLinear() {
        if (board.linear().filter(stage -> stage.entry().isRival()).isPresent()) {
            List<Setting<?>> against = Specs.againstLinearModel(model.settings());
            return against.isEmpty() || model.kind() != ModelKind.LDNET
                    ? " Try the method linear."
                    : " The settings ruled it out (%s). Leave them to be chosen, or try the method linear."
                            .formatted(keys(against));
        }
        return names.size() > 1
                ? " Over all outputs its score is worse, so train a model for each output."
                : " Its score is worse, by most held-out runs or by the probe runs. To have it all the same, use the method linear.";
    }

    private String whatIsLacking() {
        return Survey.overfits(selection.leader())
                ? " The model fits its training data much better than new data, so more data would help most."
                : " It fits its training data hardly better, so an input may be missing. The Tuner may find a better model.";
    }

    private String spread() {
        double spread = selection.errors().pooledSpread();
        return spread > WIDE_SPREAD * selection.errors().pooledRmse()
                ? String.format(
                        Locale.ROOT,
                        " With the training inputs in another order, the members disagree by %.3g. Expect an RMSE of %.3g or more for new kinds of input.",
                        spread,
                        Math.hypot(spread, selection.errors().pooledRmse()))
                : "";
    }

    /** Empty unless the settings kept a linear path from being tried. */
    private String linearPath() {
        List<Setting<?>> against = Specs.againstLinearPath(model.settings());
        if (model.kind() != ModelKind.LDNET
                || model.domain().steady()
                || against.isEmpty()
                || ModelForm.linearPaths(model) > 0) {
            return "";
        }
        return " A system that oscillates needs a linear path, which the settings turned off (%s). Try linear-path yes."
                .formatted(keys(against));
    }

    private static String keys(List<Setting<?>> settings) {
        return settings.stream().map(Setting::key).collect(Collectors.joining(", "));
    }

    private String named(List<String> outputs) {
        return names.size() == 1 ? "" : " for " + String.join(", ", outputs);
    }
}
