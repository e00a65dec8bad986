package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.END_TO_END;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/** Several methods trained on the same samples with the same budget, and scored on the same test samples. */
public final class Comparison {
    public static final String NAME = "Method";
    public static final String RMSE = "Test RMSE";
    public static final String NRMSE = "Test NRMSE";
    public static final String WEIGHTS = "Weights";
    public static final String TRAINING_SECONDS = "Training seconds";
    public static final String PREDICTION_SECONDS = "Prediction seconds";

    /** Why a method has no result. */
    public static final String MESSAGE = "Message";

    /** The LDNet first, then the baselines. */
    public static final List<TrainingSettings> METHODS = Arrays.stream(ModelKind.values())
            .flatMap(kind -> {
                TrainingSettings plain = TrainingSettings.defaults().with(METHOD, kind);
                return kind.hasAutoEncoder() ? Stream.of(plain, plain.with(END_TO_END, true)) : Stream.of(plain);
            })
            .toList();

    /** What all methods take from one method's settings. Sizes and penalties mean something else to each. */
    private static final List<Setting<?>> SHARED = List.of(
            TrainingSettings.SECONDS,
            TrainingSettings.ITERATIONS,
            TrainingSettings.SEED,
            TrainingSettings.THREADS,
            TrainingSettings.NORMALIZATION,
            TrainingSettings.DT,
            TrainingSettings.INITIAL_STATE,
            TrainingSettings.EQUILIBRIUM);

    private final MemoryTable.Builder table = MemoryTable.builder(schema());
    private final Map<String, TrainingResult> results = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private Comparison() {}

    /** The columns of {@link #table()}. */
    public static Schema schema() {
        List<Column> columns = new ArrayList<>(List.of(Column.text(NAME)));
        Stream.of(RMSE, NRMSE, WEIGHTS, TRAINING_SECONDS, PREDICTION_SECONDS)
                .map(Column::number)
                .forEach(columns::add);
        columns.add(Column.text(MESSAGE));
        return new Schema("the comparison", columns);
    }

    /** Every method: the one that the settings choose with all of them, the others with their budget, seed and step. */
    public static List<TrainingSettings> around(TrainingSettings settings) {
        return METHODS.stream()
                .map(method -> ModelKind.label(method).equals(ModelKind.label(settings))
                        ? settings
                        : settings.only(SHARED)
                                .only(Learner.settingsOf(method.value(METHOD)))
                                .overriddenBy(method))
                .toList();
    }

    /**
     * Trains one method after another. One that cannot take the data gets a row that says why. After a stop request, the
     * methods that had finished are kept.
     *
     * @param test read with the training samples' encoding
     * @param learner makes a method's learner, and may give it a validation table or scales
     */
    public static Comparison run(
            List<TrainingSettings> methods,
            Samples training,
            Samples test,
            Function<TrainingSettings, Learner> learner,
            TrainingMonitor monitor) {
        List<Sample> unseen =
                test.list().stream().filter(sample -> sample.frames() > 0).toList();
        if (unseen.isEmpty()) {
            throw new BadInputException("The test samples have no observed output. Check the test table or the split.");
        }
        Comparison comparison = new Comparison();
        for (int i = 0; i < methods.size() && !monitor.stopRequested(); i++) {
            String name = ModelKind.label(methods.get(i));
            try {
                TrainingResult result = learner.apply(methods.get(i))
                        .monitor(new Part(monitor, name, i, methods.size()))
                        .train(training);
                if (result.stopReason() != StopReason.REQUESTED) {
                    comparison.add(name, result, new Fold(training.list(), unseen));
                }
            } catch (BadInputException e) {
                comparison.fail(name, String.valueOf(e.getMessage()));
            }
        }
        return comparison;
    }

    private void add(String name, TrainingResult result, Fold split) {
        if (Double.isNaN(result.trainingError())) {
            fail(name, Trained.NO_RESULT);
            return;
        }
        Model model = result.model();
        HeldOut test = new HeldOut(model, split);
        Errors errors = new Errors();
        long nanos = 0;
        for (Sample sample : split.heldOut()) {
            long start = System.nanoTime();
            double[][] predicted = test.predict(sample);
            nanos += System.nanoTime() - start;
            errors.add(model, sample, predicted);
        }
        results.put(name, result);
        // The test errors say more than the verdicts, which stay with each method's result.
        Optional<String> verdict = model.verdict().flatMap(Verdict::warning);
        result.warnings().stream()
                .filter(warning -> !Optional.of(warning).equals(verdict))
                .forEach(warnings::add);
        table.add(name)
                .addAll(errors.rmse(), Math.sqrt(errors.squaredNrmse()), model.weights(), result.seconds(), nanos / 1e9)
                .add(null);
    }

    private void fail(String name, String message) {
        warnings.add(message.startsWith(name) ? message : name + ": " + message);
        table.add(name)
                .addAll(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                .add(message);
    }

    /** A row for each method. The prediction time is that of one thread for all test rows. */
    public MemoryTable table() {
        return table.build();
    }

    /** The training of each method that has a result, by its {@link ModelKind#label}. */
    public Map<String, TrainingResult> results() {
        return Collections.unmodifiableMap(results);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Reports one method's progress as a part of the whole. */
    private record Part(TrainingMonitor whole, String name, int index, int count) implements TrainingMonitor {
        @Override
        public void progress(Progress own) {
            whole.progress(new Progress(
                    own.step(),
                    own.seconds(),
                    own.trainingError(),
                    own.validationError(),
                    (index + own.fraction()) / count,
                    name + ": " + own.activity()));
        }

        @Override
        public boolean stopRequested() {
            return whole.stopRequested();
        }
    }
}
