package org.ldnet.engine.tuning;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.selection.ScoredRows;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Course;
import org.ldnet.engine.training.RaceJson;
import org.ldnet.engine.training.SampleCodec;
import org.ldnet.engine.training.Trainer;
import org.ldnet.engine.training.TrainingJob;

/** Does a search's jobs on a Spark executor. It is public for LDNet's Spark application alone. */
public final class TrialRunner {
    /** Changes whenever the engine and the Spark application of two releases would not understand each other. */
    public static final int PROTOCOL = 6;

    /** Starts each line that the Spark driver writes for the engine. */
    public static final String REPLY = "ldnet-reply ";

    private final Course course;
    private final ScoredRows rows;
    private final LinearStarts starts = new LinearStarts();

    private TrialRunner(Course course) {
        this.course = course;
        rows = course.scoredRows();
    }

    /** @param folds the user's number, or 0 */
    static byte[] encode(Course course, int folds) {
        TrainingJob job = course.job();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SampleCodec.write(
                bytes,
                List.of(
                        job.samples().encoding().toText(),
                        course.gson().toJson(job.settings()),
                        course.scales().toText()),
                job.samples(),
                job.validation(),
                folds);
        try {
            if (course.tableSpecs().isPresent()) {
                job.samples().snapshots().orElseThrow().write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static TrialRunner decode(byte[] course) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(course))) {
            Encoding encoding = Encoding.fromText(SampleCodec.readText(in));
            TrainingSettings settings = RaceJson.gson(null).fromJson(SampleCodec.readText(in), TrainingSettings.class);
            Normalization scales = Normalization.fromText(SampleCodec.readText(in));
            Samples samples = SampleCodec.read(encoding, in);
            Samples validation = SampleCodec.read(encoding, in);
            int folds = in.readInt();
            TrainingJob job = new TrainingJob(
                    settings,
                    in.available() > 0 ? samples.with(Snapshots.read(in)) : samples,
                    validation,
                    scales,
                    null,
                    new HashSet<>());
            return new TrialRunner(new Course(job, folds == 0 ? OptionalInt.empty() : OptionalInt.of(folds)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A job and its result, each as one line of text. Nothing is kept for the next job, so a warm-up runs to its end. */
    public String run(String text, BooleanSupplier abandoned) {
        try (Trainer trainer = new Trainer(course, rows, starts);
                Workers workers = new Workers(1, abandoned)) {
            Job job = course.gson().fromJson(text, Job.class);
            JobResult result = trainer.run(job, workers);
            while (result.warmingUp()) {
                job = job.after(Objects.requireNonNull(result.fit()));
                result = trainer.run(job, workers);
            }
            return course.gson().toJson(result);
        }
    }
}
