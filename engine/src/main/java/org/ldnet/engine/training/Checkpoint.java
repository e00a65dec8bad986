package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The best model so far, kept on disk while a run lasts. It is a model file with one more entry, which says how the
 * samples were dealt into folds. The file's name holds a hash of the data and the settings, so only the same job resumes
 * from it. Trouble with the file gives a warning and never ends the run.
 */
public final class Checkpoint {
    private static final long INTERVAL_NANOS = 5_000_000_000L;
    private static final int HASH_DIGITS = 24;
    private static final String FOLDS = "folds.json";
    private static final Gson GSON = new Gson();

    /** A model, and the folds that its members were fitted to. */
    public record State(Model model, Folding folding) {}

    private final TrainingJob job;
    private final Path file;
    private final Path fileOfVersion1;
    private long lastWrite = System.nanoTime();

    public Checkpoint(Path prefix, TrainingJob job) {
        this.job = job;
        TrainingSettings settings =
                job.settings().without(SECONDS).without(ITERATIONS).without(THREADS);
        Model earlier = job.earlier();
        Normalization scales = job.normalization();
        List<String> texts = List.of(
                settings.toString(),
                job.samples().encoding().toText(),
                scales == null ? "" : scales.toText(),
                earlier == null ? "" : earlier.fingerprint() + " " + earlier.chosenSettings());
        String hash = SampleCodec.sha256(texts, job.samples(), job.validation(), 0);
        file = named(prefix, hash.substring(0, HASH_DIGITS));
        fileOfVersion1 = named(prefix, Version1Checkpoint.hash(settings, job.samples(), earlier));
    }

    private static Path named(Path prefix, String hash) {
        return prefix.resolveSibling(prefix.getFileName() + "." + hash + ".checkpoint");
    }

    /**
     * What an interrupted run of this job left.
     *
     * @param foldingOfVersion1 gives the folds for a checkpoint of version 1, which holds only the model
     */
    public Optional<State> read(Function<Model, Folding> foldingOfVersion1) {
        boolean current = Files.exists(file);
        Path found = current ? file : fileOfVersion1;
        if (!Files.exists(found)) {
            return Optional.empty();
        }
        try {
            Model model = ModelFile.read(found);
            State state = new State(model, current ? readFolding() : foldingOfVersion1.apply(model));
            job.warnings()
                    .add(
                            "Training resumed from the checkpoint " + found + ", which an interrupted run had left."
                                    + (current
                                            ? ""
                                            : " An earlier release wrote it without its folds, so held-out errors may be too low."));
            return Optional.of(state);
        } catch (IOException | BadInputException | JsonParseException e) {
            job.warnings().add("The checkpoint " + found + " is damaged, so training started afresh.");
            return Optional.empty();
        }
    }

    private Folding readFolding() throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(FOLDS);
            if (entry == null) {
                throw new IOException("it lacks its folds");
            }
            String json = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
            Folding folding = GSON.fromJson(json, Folding.class);
            if (!folding.fits(job.observedSamples().list().size())) {
                throw new IOException("its folds are for other samples");
            }
            return folding;
        }
    }

    public void writeIfDue(Supplier<State> state) {
        if (System.nanoTime() - lastWrite >= INTERVAL_NANOS) {
            write(state.get());
        }
    }

    public void write(State state) {
        lastWrite = System.nanoTime();
        try {
            byte[] bytes = bytes(state);
            AtomicFile.write(file, out -> out.write(bytes));
        } catch (IOException | BadInputException e) {
            job.warnings().add("No checkpoint could be kept: " + e.getMessage());
        }
    }

    private static byte[] bytes(State state) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream model = new ZipInputStream(new ByteArrayInputStream(ModelFile.toBytes(state.model())));
                ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = model.getNextEntry(); entry != null; entry = model.getNextEntry()) {
                zip.putNextEntry(new ZipEntry(entry.getName()));
                model.transferTo(zip);
            }
            zip.putNextEntry(new ZipEntry(FOLDS));
            zip.write(GSON.toJson(state.folding()).getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    public void delete() {
        for (Path path : List.of(file, fileOfVersion1)) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                job.warnings()
                        .add("The checkpoint " + path
                                + " could not be removed. Delete it, or the next run resumes from it.");
            }
        }
    }
}
