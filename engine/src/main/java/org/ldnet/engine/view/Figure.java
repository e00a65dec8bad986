package org.ldnet.engine.view;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.training.Comparison;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.chart.ComparisonCharts;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.FieldReader;
import org.ldnet.engine.view.chart.FieldReader.Columns;
import org.ldnet.engine.view.chart.FieldReader.Context;
import org.ldnet.engine.view.chart.LearningCurves;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Sensor;
import org.ldnet.engine.view.chart.Units;
import org.ldnet.engine.view.plot.Pictures;

/**
 * A figure that can be had as a picture or as a web page. Making one reads its table at most twice and keeps a bounded
 * amount of it, whatever its length. A table without rows gives a figure that says so. A missing column, or one of
 * the wrong kind, is a {@link org.ldnet.engine.data.BadInputException}.
 */
@Api
public final class Figure {
    public static final String UNITS_KEY = "units";
    public static final String UNITS_LABEL = "Units";
    public static final String UNITS_HELP = "The columns' units, for labels only, such as T=K, x=m. Without one, a name"
            + " such as T [K] or depth_m gives the unit.";

    private static final String NO_ROWS = "There are no rows to show.";

    private final BiFunction<Units, Preface, byte[]> picture;
    private final BiFunction<Units, Preface, String> page;
    private final Function<Units, Preface> preface;
    /** Those that may be given a unit. */
    private final List<String> columns;

    private final Units units;

    private Figure(
            BiFunction<Units, Preface, byte[]> picture, BiFunction<Units, Preface, String> page, List<String> columns) {
        this(picture, page, any -> Preface.NONE, columns, Units.of("", columns));
    }

    private Figure(
            BiFunction<Units, Preface, byte[]> picture,
            BiFunction<Units, Preface, String> page,
            Function<Units, Preface> preface,
            List<String> columns,
            Units units) {
        this.picture = picture;
        this.page = page;
        this.preface = preface;
        this.columns = columns;
        this.units = units;
    }

    /** Truth, prediction and error of a table with {@code Prediction (NAME)} columns. It may lack the truth. */
    public static Figure field(Table predictions, Roles roles) {
        return field(predictions, roles, null);
    }

    /** The same, with the readings that corrected the predictions, or null. */
    public static Figure field(Table predictions, Roles roles, @Nullable Table readings) {
        return field(predictions, roles, readings, null, Context.NO_WARM_UP);
    }

    /**
     * The same, with what the table does not tell.
     *
     * @param level that of the table's intervals; null if it is not known
     * @param warmUpEnd for a sample's name, the time before which its rows are left out
     */
    public static Figure field(
            Table predictions,
            Roles roles,
            @Nullable Table readings,
            @Nullable Double level,
            ToDoubleFunction<String> warmUpEnd) {
        List<String> predicted =
                roles.outputs().stream().map(Column::predictionName).toList();
        Columns columns =
                new Columns(roles.sample(), TimeColumn.name(roles), roles.space(), roles.outputs(), predicted);
        Context context = new Context(readings == null ? null : roles.bind(readings), level, warmUpEnd);
        return field(roles.bind(predictions), columns, context, Units.columns(roles));
    }

    private static Figure field(Table table, Columns columns, Context context, List<String> named) {
        List<Sensor> sensors = Sensor.read(table, columns.space(), columns.truths());
        return of(FieldReader.read(table, columns, context, sensors), named);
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
        List<String> named =
                Stream.concat(table.schema().names().stream(), truths.stream()).toList();
        return field(
                table,
                new Columns(sample, time, space, truths, predictions),
                new Context(null, null, Context.NO_WARM_UP),
                named);
    }

    /** Latent states over time and in a plane. Every number column but the sample and the time is a state. */
    public static Figure latent(Table states, @Nullable String sample, String time) {
        Field field = FieldReader.trajectories(states, sample, time);
        return field.samples().isEmpty()
                ? of(new Report("Latent trajectories", NO_ROWS, List.of()))
                : new Figure(
                        (none, top) -> Pictures.latent(field, top.warnings()),
                        (none, top) -> Pages.latent(field, top),
                        List.of());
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
        return of(none -> report, List.of());
    }

    /** For the engine's own use: the columns are those that may have a unit. */
    public static Figure of(Function<Units, Report> report, List<String> columns) {
        return new Figure(
                (units, top) -> Pictures.report(report.apply(units), top.warnings()),
                (units, top) -> Pages.report(report.apply(units), units, top),
                columns);
    }

    /** For the engine's own use: the columns are those that may have a unit. */
    public static Figure of(Field field, List<String> columns) {
        return field.samples().isEmpty()
                ? of(none -> new Report(field.subject(), (NO_ROWS + " " + field.note()).strip(), List.of()), columns)
                : new Figure(
                        (units, top) -> Pictures.field(field, units, top.report(), top.warnings()),
                        (units, top) -> Pages.field(field, units, top),
                        columns);
    }

    /** For the engine's own use: a report, and a field below it. */
    public static Figure of(Function<Units, Report> report, Field field, List<String> columns) {
        return field.samples().isEmpty()
                ? of(report, columns)
                : of(field, columns)
                        .with((units, top) -> new Preface(top.warnings(), top.listings(), report.apply(units)));
    }

    /** The same, with more warnings at the top of its page and of its picture. Each is shown once. */
    public Figure warnings(List<String> warnings) {
        List<String> added = warnings.stream().map(FolderNames::removeFrom).toList();
        return with((units, top) -> new Preface(
                Stream.concat(top.warnings().stream(), added.stream())
                        .distinct()
                        .toList(),
                top.listings(),
                top.report()));
    }

    /** For the engine's own use: the same, with more tables above the charts of its page. */
    public Figure listings(Function<Units, List<Listing>> listings) {
        return with((units, top) -> new Preface(
                top.warnings(),
                Stream.concat(top.listings().stream(), listings.apply(units).stream())
                        .toList(),
                top.report()));
    }

    private Figure with(BiFunction<Units, Preface, Preface> change) {
        return new Figure(picture, page, given -> change.apply(given, preface.apply(given)), columns, units);
    }

    /**
     * The same, with its columns' units, as {@link #UNITS_HELP} describes them.
     *
     * @throws org.ldnet.engine.data.BadInputException if the setting cannot be read, or names another column
     */
    public Figure units(String setting) {
        return new Figure(picture, page, preface, columns, Units.of(setting, columns));
    }

    /** Refuses a setting of {@link #units} that does not suit these roles, before any work is done. */
    public static void checkUnits(String setting, Roles roles) {
        Units.of(setting, Units.columns(roles));
    }

    /**
     * The bytes of a PNG file. It needs no display.
     *
     * @throws IllegalStateException if the machine has no fonts
     */
    public byte[] png() {
        return picture.apply(units, preface.apply(units));
    }

    /** A web page of less than 10 MB that holds its data and scripts, and loads nothing. */
    public String html() {
        return page.apply(units, preface.apply(units));
    }
}
