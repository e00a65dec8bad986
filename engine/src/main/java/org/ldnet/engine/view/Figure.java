package org.ldnet.engine.view;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.plot.Pictures;
import org.ldnet.engine.internal.plot.data.ComparisonCharts;
import org.ldnet.engine.internal.plot.data.Field;
import org.ldnet.engine.internal.plot.data.FieldReader;
import org.ldnet.engine.internal.plot.data.LearningCurves;
import org.ldnet.engine.internal.plot.data.Report;
import org.ldnet.engine.internal.table.TimeColumn;
import org.ldnet.engine.training.Comparison;
import org.ldnet.engine.training.TrainingResult;

/**
 * A figure that can be had as a picture or as a web page. Making one reads its table once and keeps a bounded amount of
 * it, whatever its length. A table without rows gives a figure that says so. A missing column, or one of the wrong
 * kind, is a {@link org.ldnet.engine.data.BadInputException}.
 */
public final class Figure {
    private static final String NO_ROWS = "There are no rows to show.";

    private final Supplier<byte[]> picture;
    private final Supplier<String> page;

    private Figure(Supplier<byte[]> picture, Supplier<String> page) {
        this.picture = picture;
        this.page = page;
    }

    /** Truth, prediction and error of a table with {@code Prediction (NAME)} columns. It may lack the truth. */
    public static Figure field(Table predictions, Roles roles) {
        List<String> predicted =
                roles.outputs().stream().map(Column::predictionName).toList();
        return field(predictions, roles.sample(), TimeColumn.name(roles), roles.space(), roles.outputs(), predicted);
    }

    /**
     * Truth, prediction and error from columns of any name.
     *
     * @param sample null if the table is one sample
     * @param time null for none; with no coordinates either, values are drawn in row order
     * @param truths the outputs; for one that the table lacks, only the prediction is drawn
     * @param predictions the column that predicts each of {@code truths}
     */
    public static Figure field(
            Table table,
            @Nullable String sample,
            @Nullable String time,
            List<String> space,
            List<String> truths,
            List<String> predictions) {
        Field field = FieldReader.comparison(table, sample, time, space, truths, predictions);
        return field.samples().isEmpty()
                ? of(new Report("Prediction", NO_ROWS, List.of()))
                : new Figure(() -> Pictures.field(field), () -> Pages.field(field));
    }

    /** Latent states over time and in a plane. Every number column but the sample and the time is a state. */
    public static Figure latent(Table states, @Nullable String sample, String time) {
        Field field = FieldReader.trajectories(states, sample, time);
        return field.samples().isEmpty()
                ? of(new Report("Latent trajectories", NO_ROWS, List.of()))
                : new Figure(() -> Pictures.latent(field), () -> Pages.latent(field));
    }

    /** Errors against the training step. An error may be missing at some steps, or at all. */
    public static Figure learningCurve(Table curve, String step, List<String> errors) {
        return of(LearningCurves.learningCurve(curve, step, errors));
    }

    /** The training and validation errors of a run. */
    public static Figure learningCurve(TrainingResult result) {
        return of(TrainingReport.curve(result));
    }

    /**
     * A search's scores over time and against each hyperparameter that varied. A lower score is better.
     *
     * @param clock the column that says when each trial ended
     * @param hyperparameters columns of numbers or of text
     */
    public static Figure trials(Table trials, String clock, String score, List<String> hyperparameters) {
        return of(LearningCurves.trials(trials, clock, score, hyperparameters));
    }

    /** Each method's error against its weights, its training time and its prediction time, from {@link Comparison#table}. */
    public static Figure comparison(Table methods) {
        List<String> costs = List.of(Comparison.WEIGHTS, Comparison.TRAINING_SECONDS, Comparison.PREDICTION_SECONDS);
        return of(ComparisonCharts.of(methods, Comparison.NAME, Comparison.NRMSE, costs));
    }

    /** For the engine's own use. */
    public static Figure of(Report report) {
        return new Figure(() -> Pictures.report(report), () -> Pages.report(report));
    }

    /**
     * The bytes of a PNG file. It needs no display.
     *
     * @throws IllegalStateException if the machine has no fonts
     */
    public byte[] png() {
        return picture.get();
    }

    /** A web page of less than 10 MB that holds its data and scripts, and loads nothing. */
    public String html() {
        return page.get();
    }
}
