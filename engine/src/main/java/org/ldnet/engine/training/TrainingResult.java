package org.ldnet.engine.training;

import java.util.List;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.HeldOut;

/** The best model of a training run, and how the run went. */
@Api
public final class TrainingResult {
    public static final String STEP = "Step";
    public static final String SECONDS = "Seconds";
    public static final String TRAINING_ERROR = "Training NRMSE";
    public static final String VALIDATION_ERROR = "Validation NRMSE";

    private final Model model;
    private final List<HeldOut> heldOut;
    private final StopReason stopReason;
    private final Progress last;
    private final List<Progress> curve;
    private final List<String> warnings;

    TrainingResult(Model model, List<HeldOut> heldOut, Trained trained, List<String> warnings) {
        this.model = model;
        this.heldOut = heldOut;
        stopReason = trained.stopReason();
        last = trained.summary();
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

    public StopReason stopReason() {
        return stopReason;
    }

    /** How long the optimisation took. */
    public double seconds() {
        return last.seconds();
    }

    /** Optimiser steps, over all trials and members. */
    public int steps() {
        return last.step();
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
                Column.number(STEP),
                Column.number(SECONDS),
                Column.number(TRAINING_ERROR),
                Column.number(VALIDATION_ERROR));
    }
}
