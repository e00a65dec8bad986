package org.ldnet.engine.internal.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The best model so far, kept on disk while a run lasts. The file's name holds a digest of the data and the settings,
 * so only the same job resumes from it. Trouble with the file gives a warning and never ends the run.
 */
public final class Checkpoint {
    private static final long INTERVAL_NANOS = 5_000_000_000L;

    private final Path file;
    private final Collection<String> warnings;
    private long lastWrite = System.nanoTime();

    public Checkpoint(
            Path prefix,
            Samples samples,
            TrainingSettings settings,
            @Nullable Model earlier,
            Collection<String> warnings) {
        this.warnings = warnings;
        TrainingSettings job = settings.without(TrainingSettings.SECONDS)
                .without(TrainingSettings.ITERATIONS)
                .without(TrainingSettings.THREADS);
        long digest = mix(job.toString().hashCode(), samples.encoding().toText().hashCode());
        digest = earlier == null ? digest : mix(digest, Arrays.hashCode(ModelFile.toBytes(earlier)));
        for (Sample sample : samples.list()) {
            digest = mix(digest, sample.times());
            digest = mix(digest, sample.coordinates());
            digest = mix(digest, sample.outputs());
            for (Signal signal : sample.inputs()) {
                digest = mix(digest, signal.times(), signal.values());
            }
        }
        file = prefix.resolveSibling(prefix.getFileName() + "." + Long.toHexString(digest) + ".checkpoint");
    }

    /** The model that an interrupted run of this job left. */
    public Optional<Model> read() {
        try {
            Optional<Model> model = Files.exists(file) ? Optional.of(ModelFile.read(file)) : Optional.empty();
            model.ifPresent(found -> warnings.add(
                    "Training resumed from the checkpoint " + file + ", which an interrupted run had left."));
            return model;
        } catch (BadInputException e) {
            warnings.add("The checkpoint " + file + " is damaged, so training started afresh.");
            return Optional.empty();
        }
    }

    public void writeIfDue(Supplier<Model> model) {
        if (System.nanoTime() - lastWrite >= INTERVAL_NANOS) {
            write(model.get());
        }
    }

    public void write(Model model) {
        lastWrite = System.nanoTime();
        try {
            ModelFile.write(model, file);
        } catch (IOException | BadInputException e) {
            warnings.add("No checkpoint could be kept: " + e.getMessage());
        }
    }

    public void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            warnings.add(
                    "The checkpoint " + file + " could not be removed. Delete it, or the next run resumes from it.");
        }
    }

    private static long mix(long digest, double[]... arrays) {
        long mixed = digest;
        for (double[] array : List.of(arrays)) {
            for (double value : array) {
                mixed = mix(mixed, Double.doubleToLongBits(value));
            }
        }
        return mixed;
    }

    private static long mix(long digest, long value) {
        return Long.rotateLeft((digest ^ value) * 0x9E3779B97F4A7C15L, 29);
    }
}
