package org.ldnet.engine.tuning;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.training.RaceJson;

/**
 * What a search has done, as a file of JSON lines that only grows: a header, then a line when a trial starts and one
 * when it leaves the race. Each line is on the disk before the search goes on, so a kill can cut off the last line at most.
 */
final class Journal implements AutoCloseable {
    private static final String FORMAT = "ldnet-tuning-journal";
    private static final String OPENING = "{\"format\":\"" + FORMAT + "\"";
    private static final int VERSION = 2;

    /** {@code search} is a hash of all that the scores depend on. */
    private record Header(String format, int version, String search) {}

    /** A trial's start with its values, or a trial's result, or a rung's outcome from format version 1. */
    private record Line(
            double elapsed,
            @Nullable Integer start,
            @Nullable Map<String, Double> values,
            @Nullable Integer trial,
            Trial.@Nullable Result result,
            @Nullable Rung outcome) {}

    /** Its score is an RMSE on folds that are no longer made, so its models are not read. */
    private record Rung(
            int trial,
            Map<String, Double> values,
            double score,
            double seconds,
            @Nullable String failure) {}

    private final Gson gson;
    private final @Nullable Path path;

    /** Not a channel, which would close itself when a cancelled node's thread is interrupted. */
    private final @Nullable RandomAccessFile file;

    private final List<Trial> trials = new ArrayList<>();
    private final long opened = System.nanoTime();

    /** The search's clock when it was last interrupted. */
    private double earlier;

    private Journal(@Nullable Path path, @Nullable RandomAccessFile file, Gson gson) {
        this.gson = gson;
        this.path = path;
        this.file = file;
    }

    static Journal inMemory() {
        return new Journal(null, null, RaceJson.gson(null));
    }

    /** Starts a journal, or reads the one that the same search left. Any other file is refused and left as it is. */
    static Journal open(Path path, String search, Gson gson) {
        AtomicFile.checkWritable(path);
        try {
            Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            try {
                Journal journal = new Journal(path, file, gson);
                journal.load(file, search);
                return journal;
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "The journal %s cannot be opened (%s). Choose another file.".formatted(path, e.getMessage()), e);
        }
    }

    /** Every trial so far, in order. */
    List<Trial> trials() {
        return trials;
    }

    Trial trial(int number) {
        return trials.get(number - 1);
    }

    /** The search's clock in seconds, with the time of its earlier runs. */
    double elapsed() {
        return earlier + (System.nanoTime() - opened) / 1e9;
    }

    Trial start(Map<String, Double> values) {
        add(new Line(elapsed(), trials.size() + 1, values, null, null, null));
        return trial(trials.size());
    }

    void record(int number, Trial.Result result) {
        add(new Line(elapsed(), null, null, number, result, null));
    }

    /** Lists a result without writing it down, so that a resumed search works it out anew. */
    void note(int number, Trial.Result result) {
        trials.set(number - 1, trial(number).with(result));
    }

    /** Closes the file and deletes it. */
    void discard() {
        close();
        if (path != null && !path.toFile().delete()) {
            path.toFile().deleteOnExit();
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(Line line) {
        apply(line);
        append(line);
    }

    private void apply(Line line) {
        if (line.outcome() != null) {
            list(line.outcome(), line.elapsed());
        } else if (line.trial() != null && line.result() != null) {
            note(line.trial(), line.result());
        } else if (line.values() != null && Objects.equals(line.start(), trials.size() + 1)) {
            trials.add(new Trial(trials.size() + 1, Map.copyOf(line.values()), null));
        } else {
            throw new IllegalArgumentException("neither the next trial nor a result");
        }
    }

    /** A trial keeps its least error on any rung, and is ranked by that over the error that trial 1 had. */
    private void list(Rung rung, double at) {
        Optional<Trial.Result> before = trial(rung.trial()).scored();
        double rmse = rung.failure() != null
                ? Double.NaN
                : Math.min(rung.score(), before.map(Trial.Result::rmse).orElse(rung.score()));
        double first = rung.trial() == 1
                ? rmse
                : trial(1).scored().map(Trial.Result::rmse).orElse(rmse);
        double seconds = rung.seconds() + before.map(Trial.Result::seconds).orElse(0.0);
        note(
                rung.trial(),
                new Trial.Result(rung.values(), rmse, rmse / first, seconds, at, 0, false, rung.failure(), null));
    }

    private void append(Object line) {
        if (file == null) {
            return;
        }
        try {
            file.write((gson.toJson(line) + "\n").getBytes(StandardCharsets.UTF_8));
            file.getFD().sync();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "The journal %s could not be written (%s). Free some space and run again to resume."
                            .formatted(path, e.getMessage()),
                    e);
        }
    }

    private void load(RandomAccessFile source, String search) throws IOException {
        lock(source);
        byte[] opening = new byte[(int) Math.min(source.length(), OPENING.length())];
        source.readFully(opening);
        if (!OPENING.startsWith(new String(opening, StandardCharsets.UTF_8))) {
            throw new BadInputException(path + " exists and is not a tuning journal. Choose another file.");
        }
        // Read through the locked handle: on POSIX systems, closing another one would release the lock.
        byte[] bytes = new byte[Math.toIntExact(source.length())];
        source.seek(0);
        source.readFully(bytes);
        int complete = 0;
        for (int i = 0, line = 1; i < bytes.length; i++) {
            if (bytes[i] == '\n') {
                replay(new String(bytes, complete, i - complete, StandardCharsets.UTF_8), line++, search);
                complete = i + 1;
            }
        }
        source.setLength(complete);
        if (complete > 0) {
            // A header of any version is as long as this one, which later lines need.
            source.seek(0);
            source.write(gson.toJson(new Header(FORMAT, VERSION, search)).getBytes(StandardCharsets.UTF_8));
        }
        source.seek(complete);
        if (complete == 0) {
            append(new Header(FORMAT, VERSION, search));
        }
    }

    private void lock(RandomAccessFile source) throws IOException {
        String inUse = "Another search is using the journal " + path + ". Wait for it, or choose another file.";
        try {
            if (source.getChannel().tryLock() == null) {
                throw new BadInputException(inUse);
            }
        } catch (OverlappingFileLockException e) {
            throw new BadInputException(inUse, e);
        }
    }

    private void replay(String text, int line, String search) {
        try {
            if (line == 1) {
                check(gson.fromJson(text, Header.class), search);
            } else {
                Line read = gson.fromJson(text, Line.class);
                apply(read);
                earlier = read.elapsed();
            }
        } catch (JsonParseException | IllegalArgumentException | IndexOutOfBoundsException | NullPointerException e) {
            throw new BadInputException(
                    "The journal %s is damaged at line %s. Delete that line and those after it, or choose another file."
                            .formatted(path, line),
                    e);
        }
    }

    private void check(Header header, String search) {
        if (header.version() < 1 || header.version() > VERSION) {
            throw new BadInputException(
                    "The journal %s has format version %s. Install a newer LDNet, or choose another file."
                            .formatted(path, header.version()));
        }
        if (!search.equals(header.search())) {
            throw new BadInputException(("The journal %s belongs to a search with other data, training settings, folds,"
                            + " rungs or ranges. Restore those to resume it, or choose another file.")
                    .formatted(path));
        }
    }
}
