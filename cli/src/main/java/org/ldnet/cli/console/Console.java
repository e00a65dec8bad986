package org.ldnet.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.training.TimeLeft;
import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command talks: results to standard output; notes, warnings and progress to standard error. */
public final class Console {
    private static final int PERCENT = 100;
    private static final int REDRAW_MILLISECONDS = 200;
    private static final long LOG_PAUSE = TimeUnit.SECONDS.toNanos(5);

    /** Quick commands show no progress at all. */
    private long nextProgress = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);

    private final TimeLeft timeLeft = new TimeLeft();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable ProgressBar bar;
    private boolean standardOutputReserved;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = {"-q", "--quiet"},
            description = "Shows no progress. Warnings and errors are still shown.")
    private boolean quiet;

    /** The console among a command's mixins. */
    public static Console of(CommandSpec command) {
        return (Console) Objects.requireNonNull(command.mixins().get("console")).userObject();
    }

    /** Starts the list of files that the command will write. */
    public Outputs outputs() {
        return new Outputs(command.commandLine().getParseResult(), this);
    }

    /** From now on results go to standard error, since standard output carries a file. */
    void reserveStandardOutput() {
        standardOutputReserved = true;
    }

    PrintWriter out() {
        clear();
        return command.commandLine().getOut();
    }

    /** Writes a file atomically, or standard output for {@code -}. */
    public void write(Path file, Model model) throws IOException {
        if (Outputs.isStandardOutput(file)) {
            write(file, ModelFile.toBytes(model));
        } else {
            ModelFile.write(model, file);
        }
    }

    /** The same for any content. */
    public void write(Path file, byte[] content) throws IOException {
        if (Outputs.isStandardOutput(file)) {
            ((StandardOutput) out()).writeBytes(content);
        } else {
            AtomicFile.write(file, bytes -> bytes.write(content));
        }
    }

    /** Writes a figure as a web page that carries the warnings so far. */
    public void write(Path file, Figure figure) throws IOException {
        write(file, figure.warnings(warnings()).html().getBytes(StandardCharsets.UTF_8));
    }

    /** False if the disk was full, or the reader of a pipe has gone. */
    public boolean standardOutputIsComplete() {
        return ((StandardOutput) out()).isComplete();
    }

    /** A line of results, formatted the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public void result(String format, Object... values) {
        String line = String.format(Locale.ROOT, format, values);
        if (standardOutputReserved) {
            say(line);
        } else {
            out().println(line);
        }
    }

    public void note(String text) {
        if (!quiet) {
            say(text);
        }
    }

    /** Those given so far, for a page to carry. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized void warn(String text) {
        warnings.add(text);
        say("warning: " + text);
    }

    /**
     * Moves the progress bar on a terminal; in a log, adds a line every few seconds. Both tell the time left.
     *
     * @param share from 0 to 1, or NaN if the end is not known
     */
    public synchronized void progress(double share, String activity) {
        // The time comes first, since a narrow terminal cuts the line short.
        String text = timeLeft.at(share).map(left -> "(" + left + ") ").orElse("") + activity;
        long now = System.nanoTime();
        if (quiet || now - nextProgress < 0) {
            return;
        }
        long percent = Math.round(PERCENT * Math.max(0, Math.min(1, share)));
        if (bar == null && !Ansi.AUTO.enabled()) {
            nextProgress = now + LOG_PAUSE;
            say(Double.isNaN(share) ? text : percent + "% " + text);
            return;
        }
        if (bar == null) {
            bar = ProgressBar.builder()
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
                    .continuousUpdate()
                    .clearDisplayOnFinish()
                    .hideEta()
                    .build();
        }
        bar.maxHint(Double.isNaN(share) ? -1 : PERCENT).stepTo(percent).setExtraMessage(text);
    }

    /** Takes the progress bar off the screen. */
    public synchronized void clear() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    private synchronized void say(String text) {
        clear();
        command.commandLine().getErr().println(text);
    }
}
