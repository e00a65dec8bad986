package org.ldnet.engine.training;

import java.util.List;
import java.util.Locale;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.LargestError;

/** The best model of a training run, and how the run went. */
@Api
public final class TrainingResult {
    public static final String STEP = "Step";
    public static final String SECONDS = "Seconds";
    public static final String TRAINING_ERROR = "Training NRMSE";
    public static final String VALIDATION_ERROR = "Validation NRMSE";

    private final Model model;
    private final List<HeldOut> heldOut;
    private final List<LargestError> largestErrors;
    private final StopReason stopReason;
    private final Progress last;
    private final int iterations;
    private final List<Progress> curve;
    private final List<String> warnings;

    TrainingResult(
            Model model,
            List<HeldOut> heldOut,
            List<LargestError> largestErrors,
            Trained trained,
            List<String> warnings) {
        this.model = model;
        this.heldOut = heldOut;
        this.largestErrors = largestErrors;
        stopReason = trained.stopReason();
        last = trained.summary();
        iterations = trained.iterations();
        curve = List.copyOf(trained.curve());
        this.warnings = List.copyOf(warnings);
    }

    public Model model() {
        return model;
    }

    /**
     * How good the model is. One that is not good is also among the warnings.
     *
     * @throws java.util.NoSuchElementException after {@link Learner#withoutVerdict}
     */
    public Verdict verdict() {
        return model.verdict().orElseThrow();
    }

    /** For the engine's own use: the data that the verdict rests on, with the models that predicted it. */
    public List<HeldOut> heldOut() {
        return heldOut;
    }

    /** For the engine's own use: where and when the largest errors of the verdict's runs were. */
    public List<LargestError> largestErrors() {
        return largestErrors;
    }

    public StopReason stopReason() {
        return stopReason;
    }

    /** When and why training stopped, in words for the user. */
    public String stopText() {
        return String.format(
                Locale.ROOT,
                "Training stopped after %s%.1f s because %s.%s",
                iterations > 0 ? Text.count(iterations, "step") + " and " : "",
                seconds(),
                stopReason.text(),
                iterations > 0 && steps() > iterations
                        ? String.format(Locale.ROOT, " All candidates and members together took %,d steps.", steps())
                        : "");
    }

    /** How long the optimisation took. */
    public double seconds() {
        return last.seconds();
    }

    /** Optimiser steps, over all trials and members. */
    public int steps() {
        return last.step();
    }

    /** The most steps that one member took, as the iteration limit counts them. A fit in closed form takes none. */
    public int iterations() {
        return iterations;
    }

    /** The members' NRMSE on a draw of their training rows; NaN if training was stopped before it could be measured. */
    public double trainingError() {
        return last.trainingError();
    }

    /** The members' NRMSE on data that they were not fitted to, when they last had any; else NaN. */
    public double validationError() {
        return last.validationError();
    }

    public List<Progress> curve() {
        return curve;
    }

    /** What the user should know, including the warnings of the samples. */
    public List<String> warnings() {
        return warnings;
    }

    /** The columns of {@link #curveTable()}. */
    public static Schema curveSchema() {
        return curveBuilder().build().schema();
    }

    public Table curveTable() {
        MemoryTable.Builder table = curveBuilder();
        curve.forEach(
                point -> table.addAll(point.step(), point.seconds(), point.trainingError(), point.validationError()));
        return table.build();
    }

    private static MemoryTable.Builder curveBuilder() {
        return MemoryTable.builder(
                "learning curve",
                Column.count(STEP),
                Column.number(SECONDS),
                Column.number(TRAINING_ERROR),
                Column.number(VALIDATION_ERROR));
    }
}
