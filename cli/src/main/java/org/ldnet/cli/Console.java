package org.ldnet.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command talks: results to standard output; notes, warnings and progress to standard error. */
final class Console {
    private static final int BAR = 10;
    /** A line that wraps cannot be redrawn. */
    private static final int WIDTH = 79;

    private static final long TERMINAL_PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LOG_PAUSE = TimeUnit.SECONDS.toNanos(5);

    private final boolean terminal = isTerminal();
    /** Quick commands show no progress at all. */
    private long nextProgress = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);

    private int shown;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = {"-q", "--quiet"},
            description = "Shows no progress. Warnings and errors are still shown.")
    private boolean quiet;

    /** From Java 22 on there is a console even in a pipe, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(
                            java.io.Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    PrintWriter out() {
        clear();
        return command.commandLine().getOut();
    }

    /** A line of results, formatted the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    void result(String format, Object... values) {
        out().println(String.format(Locale.ROOT, format, values));
    }

    void note(String text) {
        if (!quiet) {
            say(text);
        }
    }

    void warn(String text) {
        say("warning: " + text);
    }

    /**
     * Redraws the progress bar on a terminal; in a log, adds a line every few seconds.
     *
     * @param share from 0 to 1, or NaN if the end is not known
     */
    synchronized void progress(double share, String text) {
        long now = System.nanoTime();
        if (quiet || now - nextProgress < 0) {
            return;
        }
        nextProgress = now + (terminal ? TERMINAL_PAUSE : LOG_PAUSE);
        String line = text;
        if (!Double.isNaN(share)) {
            double done = Math.max(0, Math.min(1, share));
            int filled = (int) (done * BAR);
            line = String.format(
                    Locale.ROOT, "[%s%s] %3.0f%% %s", "#".repeat(filled), "-".repeat(BAR - filled), 100 * done, text);
        }
        if (terminal) {
            line = line.substring(0, Math.min(WIDTH, line.length()));
            err().print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
            err().flush();
            shown = line.length();
        } else {
            err().println(line);
        }
    }

    /** Takes the progress bar off the screen. */
    synchronized void clear() {
        if (shown > 0) {
            err().print("\r" + " ".repeat(shown) + "\r");
            err().flush();
            shown = 0;
        }
    }

    private synchronized void say(String text) {
        clear();
        err().println(text);
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}
