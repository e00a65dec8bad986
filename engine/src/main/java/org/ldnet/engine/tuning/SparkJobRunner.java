package org.ldnet.engine.tuning;

import com.google.gson.Gson;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.selection.JobRunner;

/**
 * Runs jobs on Spark, through a driver in a process of its own, so that no class of Spark's is ever loaded here.
 *
 * <p>The driver reads the course and then each job from its standard input, every one as a number, a length and bytes.
 * It answers with lines on its standard output: {@code slots N}, {@code done JOB JSON} or {@code failed JOB WHY},
 * after {@link TrialRunner#REPLY}. It ends when its input does, so it cannot outlive this process.
 */
final class SparkJobRunner implements JobRunner {
    private final Gson gson;
    private static final long POLL_MILLISECONDS = 100;
    private static final int LOG_LINES = 8;
    private static final int LOG_WIDTH = 300;
    private static final int SECONDS_TO_STOP = 15;
    private static final String ENDED = "ended";

    private final Process driver;
    private final DataOutputStream toDriver;
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

    private final Queue<String> log = new ConcurrentLinkedQueue<>();

    /** A write blocks until the driver reads, which must not hold up the clock or a cancellation. */
    private final ExecutorService sender = Executors.newSingleThreadExecutor(task -> daemon(task, "ldnet-spark-in"));

    /** Takes the place of the number that the driver reports. */
    private final @Nullable Integer wantedSlots;

    private int slots;

    /** Jobs are numbered as they are sent, so that a late answer to an abandoned one is told apart. */
    private int sent;

    SparkJobRunner(List<String> command, byte[] course, Gson gson, @Nullable Integer wantedSlots) {
        this.gson = gson;
        this.wantedSlots = wantedSlots;
        try {
            driver = new ProcessBuilder(command).start();
        } catch (IOException e) {
            throw new BadInputException(
                    "Spark could not be started: %s. Check the Spark folder.".formatted(e.getMessage()), e);
        }
        toDriver = new DataOutputStream(new BufferedOutputStream(driver.getOutputStream()));
        Thread logger = daemon(() -> readLines(driver.getErrorStream(), this::remember), "ldnet-spark-log");
        logger.start();
        daemon(() -> listen(logger), "ldnet-spark-out").start();
        send(TrialRunner.PROTOCOL, course);
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public List<JobResult> run(List<Job> jobs, BooleanSupplier stop, Runnable waiting) {
        int first = sent;
        jobs.forEach(job -> send(sent++, gson.toJson(job).getBytes(StandardCharsets.UTF_8)));
        Map<Integer, JobResult> results = new HashMap<>();
        try {
            while (!stop.getAsBoolean() && !IntStream.range(first, sent).allMatch(results::containsKey)) {
                String reply = replies.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                if (reply != null) {
                    take(reply, results);
                }
                waiting.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The search was interrupted.");
        }
        return IntStream.range(first, sent)
                .mapToObj(number -> results.getOrDefault(number, JobResult.STOPPED))
                .toList();
    }

    private void take(String reply, Map<Integer, JobResult> results) {
        if (reply.equals(ENDED)) {
            throw new BadInputException("Spark stopped before the search was over. Check the master's address and the"
                    + " cluster; a journal keeps the finished trials. Spark said:\n" + String.join("\n", log));
        }
        String[] words = reply.split(" ", 3);
        int number = Integer.parseInt(words[1]);
        if (words[0].equals("slots")) {
            slots = wantedSlots == null ? number : wantedSlots;
        } else {
            results.put(
                    number,
                    words[0].equals("done")
                            ? gson.fromJson(words[2], JobResult.class)
                            : JobResult.failed("Spark gave up: " + words[2]));
        }
    }

    @Override
    public void close() {
        sender.execute(this::hangUp);
        sender.shutdown();
        try {
            if (slots > 0 && driver.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.toHandle().destroy();
    }

    private void send(int number, byte[] bytes) {
        sender.execute(() -> {
            try {
                toDriver.writeInt(number);
                toDriver.writeInt(bytes.length);
                toDriver.write(bytes);
                toDriver.flush();
            } catch (IOException e) {
                hangUp();
            }
        });
    }

    private void hangUp() {
        try {
            toDriver.close();
        } catch (IOException e) {
            // The driver has gone already, and the listener reports that with the driver's last output.
            return;
        }
    }

    private void listen(Thread logger) {
        readLines(driver.getInputStream(), line -> {
            if (line.startsWith(TrialRunner.REPLY)) {
                replies.add(line.substring(TrialRunner.REPLY.length()));
            } else {
                remember(line);
            }
        });
        try {
            logger.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        replies.add(ENDED);
    }

    private void readLines(InputStream stream, Consumer<String> reader) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                reader.accept(line);
            }
        } catch (IOException e) {
            remember(e.toString());
        }
    }

    /** Keeps the last warnings and errors, without their stack traces. */
    private void remember(String line) {
        if (line.isBlank() || line.startsWith("\t") || line.contains(" INFO ")) {
            return;
        }
        log.add(line.substring(0, Math.min(line.length(), LOG_WIDTH)));
        if (log.size() > LOG_LINES) {
            log.poll();
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
