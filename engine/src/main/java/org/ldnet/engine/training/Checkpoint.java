package org.ldnet.engine.training;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.selection.Entry;
import org.ldnet.engine.selection.Fit;
import org.ldnet.engine.selection.Specs;

/**
 * A race as it stands, kept on disk while it lasts. It is a model file of the best model so far, with one more entry. The
 * file's name holds a hash of the data and the settings, so only the same job resumes from it. Trouble with the file gives
 * a warning and never ends the run.
 */
final class Checkpoint {
    private static final long INTERVAL_NANOS = 5_000_000_000L;

    /** The next one waits at least this many times as long as the last took, which on a large mesh is seconds. */
    private static final int WAIT = 20;

    private static final int HASH_DIGITS = 24;
    private static final String RACE = "race.json";
    private static final int VERSION = 3;

    /**
     * Its fields' names are stored.
     *
     * @param finalists the members on all samples; none until the race is over
     */
    record State(List<Entry.Saved> entries, List<Fit> finalists) {}

    private final TrainingJob job;
    private final Path file;
    private final Gson gson;
    private long due = System.nanoTime() + INTERVAL_NANOS;

    Checkpoint(Path prefix, Course course) {
        job = course.job();
        gson = course.gson();
        Model earlier = job.earlier();
        Normalization scales = job.normalization();
        List<String> texts = List.of(
                "version " + VERSION,
                job.settings().except(Specs.LIMITS).toString(),
                job.samples().encoding().toText(),
                scales == null ? "" : scales.toText(),
                earlier == null ? "" : earlier.fingerprint() + " " + earlier.chosenSettings());
        List<String> modes =
                job.samples().snapshots().map(Snapshots::fingerprint).stream().toList();
        String hash = SampleCodec.sha256(
                Stream.concat(texts.stream(), modes.stream()).toList(), job.samples(), job.validation(), 0);
        file = prefix.resolveSibling(prefix.getFileName() + "." + hash.substring(0, HASH_DIGITS) + ".checkpoint");
    }

    /** What an interrupted run of this job left. */
    Optional<State> read() {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(RACE);
            if (entry == null) {
                throw new IOException("it lacks its race");
            }
            State state = gson.fromJson(
                    new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8), State.class);
            job.warnings().add("Training resumed from the checkpoint " + file + ", which an interrupted run had left.");
            return Optional.of(state);
        } catch (IOException | BadInputException | JsonParseException e) {
            job.warnings().add("The checkpoint " + file + " is damaged, so training started afresh.");
            return Optional.empty();
        }
    }

    boolean isDue() {
        return System.nanoTime() - due >= 0;
    }

    void write(Model best, State state) {
        long start = System.nanoTime();
        try {
            Map<String, byte[]> race = Map.of(RACE, gson.toJson(state).getBytes(StandardCharsets.UTF_8));
            AtomicFile.write(file, out -> ModelFile.write(best, true, race, out));
        } catch (IOException | BadInputException e) {
            job.warnings().add("No checkpoint could be kept: " + e.getMessage());
        }
        due = start + Math.max(INTERVAL_NANOS, WAIT * (System.nanoTime() - start));
    }

    void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            job.warnings()
                    .add("The checkpoint " + file
                            + " could not be removed. Delete it, or the next run resumes from it.");
        }
    }
}
