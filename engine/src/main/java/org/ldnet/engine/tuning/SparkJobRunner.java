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
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;

/**
 * Runs jobs on Spark, through a driver in a process of its own, so that no class of Spark's is ever loaded here.
 *
 * <p>The driver reads the study and then each job from its standard input, every one as a number, a length and bytes.
 * It answers with lines on its standard output: {@code slots N}, {@code done TRIAL JSON} or {@code failed TRIAL WHY},
 * after {@link TrialRunner#REPLY}. It ends when its input does, so it cannot outlive this process.
 */
final class SparkJobRunner implements JobRunner {
    private static final Gson GSON = new Gson();
    private static final int LOG_LINES = 8;
    private static final int LOG_WIDTH = 300;
    private static final int SECONDS_TO_STOP = 15;
    private static final String ENDED = "ended";

    private final Process driver;
    private final DataOutputStream toDriver;
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final Map<Integer, Job> running = new HashMap<>();

    private final Queue<String> log = new ConcurrentLinkedQueue<>();

    /** A write blocks until the driver reads, which must not hold up the clock or a cancellation. */
    private final ExecutorService sender = Executors.newSingleThreadExecutor(task -> daemon(task, "ldnet-spark-in"));

    /** Takes the place of the number that the driver reports. */
    private final @Nullable Integer wantedSlots;

    private int slots;

    SparkJobRunner(List<String> command, byte[] study, @Nullable Integer wantedSlots) {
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
        send(TrialRunner.PROTOCOL, study);
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public void submit(Job job) {
        running.put(job.trial(), job);
        send(job.trial(), GSON.toJson(job).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public @Nullable JobResult poll(long milliseconds) throws InterruptedException {
        String reply = replies.poll(milliseconds, TimeUnit.MILLISECONDS);
        if (reply == null) {
            return null;
        }
        if (reply.equals(ENDED)) {
            throw new BadInputException("Spark stopped before the search was over. Check the master's address and the"
                    + " cluster; a journal keeps the finished trials. Spark said:\n" + String.join("\n", log));
        }
        String[] words = reply.split(" ", 3);
        int number = Integer.parseInt(words[1]);
        if (words[0].equals("slots")) {
            slots = wantedSlots == null ? number : wantedSlots;
            return null;
        }
        Job job = Objects.requireNonNull(running.remove(number));
        return words[0].equals("done")
                ? GSON.fromJson(words[2], JobResult.class)
                : JobResult.failed(job, 0, "Spark gave up: " + words[2]);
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
