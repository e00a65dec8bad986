package org.ldnet.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.io.TableWriter;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Scores;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;

/**
 * The short way in: read tables, train, predict, score and save. Input that cannot be used gives a
 * {@link org.ldnet.engine.data.BadInputException}, whose message names the cause and the fix. An instance serves one
 * thread at a time.
 */
@Api
public final class Ldnet {
    private final TableReader reader;
    private final Consumer<String> warnings;

    /** Works out each file's format, and prints warnings to standard error. */
    public Ldnet() {
        this(ReadOptions.DEFAULT, warning -> System.err.println("warning: " + warning));
    }

    public Ldnet(ReadOptions options, Consumer<String> warnings) {
        reader = new TableReader(options, warnings);
        this.warnings = warnings;
    }

    /** Opens a CSV file, a workbook or a folder. Any columns that are named help to find the header among titles. */
    public Table read(Path path, String... columns) {
        return reader.read(path, columns);
    }

    /** Trains with the default settings on a table that holds its own inputs. */
    public Model train(Table observations, Roles roles) {
        return train(observations, null, roles, TrainingSettings.defaults());
    }

    /** The inputs are null unless they are in a table of their own. */
    public Model train(Table observations, @Nullable Table inputs, Roles roles, TrainingSettings settings) {
        Samples samples =
                SampleReader.read(dated(observations, roles), inputs == null ? null : dated(inputs, roles), roles);
        samples.warnings().forEach(warnings);
        TrainingResult result = new Learner(settings).train(samples);
        result.warnings().stream()
                .filter(warning -> !samples.warnings().contains(warning))
                .forEach(warnings);
        return result.model();
    }

    /** The query's columns, and a {@code Prediction (NAME)} column for each output. */
    public Table predict(Model model, Table query) {
        return predict(model, query, null);
    }

    /** The result is computed whenever it is read, and once here to give the warnings. {@link Predictor} spares that. */
    public Table predict(Model model, Table query, @Nullable Table inputs) {
        Roles roles = model.encoding().roles();
        Prediction prediction =
                new Predictor(model).predict(dated(query, roles), inputs == null ? null : dated(inputs, roles));
        try (Cursor rows = prediction.values().open()) {
            while (rows.next()) {
                // The warnings are complete after the last row.
            }
        }
        prediction.warnings().forEach(warnings);
        return prediction.table();
    }

    /** Compares the predictions of a table with its true values. NRMSE divides by the range of the training data. */
    public Scores score(Model model, Table predictions) {
        Roles roles = model.encoding().roles();
        List<String> outputs = roles.outputs();
        Scoring.Builder scoring = Scoring.of(outputs)
                .sample(roles.sample())
                .time(TimeColumn.name(roles))
                .keepSuspects(roles.keepsSuspects());
        for (int k = 0; k < outputs.size(); k++) {
            scoring.range(outputs.get(k), model.outputMin(k), model.outputMax(k));
        }
        Scores scores = Metrics.score(dated(predictions, roles), scoring.build());
        scores.warnings().forEach(warnings);
        return scores;
    }

    /** Writes the file that the nodes and the command line read. */
    public void save(Model model, Path file) throws IOException {
        OutputFormat.MODEL.require(file);
        ModelFile.write(model, file);
    }

    /** Writes CSV. */
    public void save(Table table, Path file) throws IOException {
        TableWriter.write(table, file);
    }

    public Model load(Path file) {
        return ModelFile.read(file);
    }

    private Table dated(Table table, Roles roles) {
        return reader.withDates(table, roles.time());
    }
}
