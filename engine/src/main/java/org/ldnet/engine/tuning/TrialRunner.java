package org.ldnet.engine.tuning;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;

/** Trains and scores trials. It is public for LDNet's Spark application alone, and no part of the API. */
public final class TrialRunner {
    /** Changes whenever the engine and the Spark application of two releases would not understand each other. */
    public static final int PROTOCOL = 3;

    /** Starts each line that the Spark driver writes for the engine. */
    public static final String REPLY = "ldnet-reply ";

    private static final Gson GSON = new Gson();

    private final Forms forms;
    private final int threads;
    private final Samples samples;
    private final List<Fold> folds;

    /** Each job trains on this many threads. */
    TrialRunner(Study study, int threads) {
        this.threads = threads;
        forms = study.forms();
        samples = study.samples();
        folds = study.folds();
    }

    public static TrialRunner decode(byte[] study) {
        return new TrialRunner(Study.decode(study), 1);
    }

    /** A job and its outcome, each as one line of text. */
    public String run(String job, BooleanSupplier abandoned) {
        return GSON.toJson(run(GSON.fromJson(job, Job.class), abandoned));
    }

    static Model model(String encoded) {
        return ModelFile.fromBytes(Base64.getDecoder().decode(encoded), "A trial's stored model");
    }

    /** The learner never sees a fold's held-out side, so neither its scales nor its stopping can depend on it. */
    JobResult run(Job job, BooleanSupplier abandoned) {
        long start = System.nanoTime();
        try {
            TrainingSettings settings = forms.settings(job.values())
                    .with(TrainingSettings.ITERATIONS, job.iterations())
                    .with(TrainingSettings.THREADS, threads);
            if (job.secondsPerFold() > 0) {
                settings = settings.with(TrainingSettings.SECONDS, job.secondsPerFold());
            }
            Learner learner = new Learner(settings).withoutVerdict().monitor(new TrainingMonitor() {
                @Override
                public boolean stopRequested() {
                    return abandoned.getAsBoolean();
                }
            });
            List<String> models = new ArrayList<>();
            Map<String, Double> values = job.values();
            Errors errors = new Errors();
            for (int fold = 0; fold < folds.size(); fold++) {
                TrainingResult result = (job.rung() == 0
                                ? learner
                                : learner.continuing(model(job.models().get(fold))))
                        .train(samples.with(folds.get(fold).training()));
                if (abandoned.getAsBoolean() || (job.rung() == 0 && Double.isNaN(result.trainingError()))) {
                    return JobResult.failed(job, since(start), "It was too slow for the time budget.");
                }
                errors.add(result.model(), folds.get(fold).heldOut());
                models.add(Base64.getEncoder().encodeToString(ModelFile.toBytes(result.model())));
                values = fold == 0 ? SearchSpace.read(result.model().chosenSettings()) : values;
            }
            return Double.isFinite(errors.rmse())
                    ? new JobResult(job.trial(), job.rung(), values, errors.rmse(), since(start), models, null)
                    : JobResult.failed(job, since(start), "It diverged on the held-out samples.");
        } catch (BadInputException e) {
            return JobResult.failed(job, since(start), String.valueOf(e.getMessage()));
        }
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
