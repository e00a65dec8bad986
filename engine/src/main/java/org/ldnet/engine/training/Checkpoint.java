package org.ldnet.engine.training;

import com.google.gson.JsonParseException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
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
    private long lastWrite = System.nanoTime();

    Checkpoint(Path prefix, TrainingJob job) {
        this.job = job;
        Model earlier = job.earlier();
        Normalization scales = job.normalization();
        List<String> texts = List.of(
                "version " + VERSION,
                job.settings().except(Specs.LIMITS).toString(),
                job.samples().encoding().toText(),
                scales == null ? "" : scales.toText(),
                earlier == null ? "" : earlier.fingerprint() + " " + earlier.chosenSettings());
        String hash = SampleCodec.sha256(texts, job.samples(), job.validation(), 0);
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
            State state = RaceJson.GSON.fromJson(
                    new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8), State.class);
            job.warnings().add("Training resumed from the checkpoint " + file + ", which an interrupted run had left.");
            return Optional.of(state);
        } catch (IOException | BadInputException | JsonParseException e) {
            job.warnings().add("The checkpoint " + file + " is damaged, so training started afresh.");
            return Optional.empty();
        }
    }

    boolean isDue() {
        return System.nanoTime() - lastWrite >= INTERVAL_NANOS;
    }

    void write(Model best, State state) {
        lastWrite = System.nanoTime();
        try {
            byte[] bytes = bytes(best, state);
            AtomicFile.write(file, out -> out.write(bytes));
        } catch (IOException | BadInputException e) {
            job.warnings().add("No checkpoint could be kept: " + e.getMessage());
        }
    }

    private static byte[] bytes(Model best, State state) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream model = new ZipInputStream(new ByteArrayInputStream(ModelFile.toBytes(best)));
                ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = model.getNextEntry(); entry != null; entry = model.getNextEntry()) {
                zip.putNextEntry(new ZipEntry(entry.getName()));
                model.transferTo(zip);
            }
            zip.putNextEntry(new ZipEntry(RACE));
            zip.write(RaceJson.GSON.toJson(state).getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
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
