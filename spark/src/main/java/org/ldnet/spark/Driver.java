package org.ldnet.spark;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.ldnet.engine.tuning.TrialRunner;

/**
 * Broadcasts a search's data once, and runs each job that arrives on standard input as a Spark job of one task. Spark
 * runs a task again elsewhere when its executor is lost. The search itself stays in the process that started this one.
 */
public final class Driver {
    private static final long WATCH_MILLISECONDS = 250;

    private final JavaSparkContext spark;
    private final RunJob function;
    private final PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private volatile boolean finished;

    private Driver(JavaSparkContext spark, byte[] course) {
        this.spark = spark;
        function = new RunJob(spark.broadcast(course));
    }

    public static void main(String[] args) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        int protocol = in.readInt();
        if (protocol != TrialRunner.PROTOCOL) {
            throw new IllegalStateException(
                    "This ldnet-spark.jar is from another LDNet release. Use the matching one.");
        }
        byte[] course = in.readNBytes(in.readInt());
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "LDNet"))) {
            new Driver(spark, course).serve(in);
        }
    }

    private void serve(DataInputStream in) throws IOException {
        background(this::watch);
        try {
            while (true) {
                int number = in.readInt();
                String job = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
                background(() -> run(number, job));
            }
        } catch (EOFException e) {
            finished = true;
            spark.cancelAllJobs();
        }
    }

    private void run(int number, String job) {
        try {
            spark.setJobDescription("Job " + number);
            String outcome =
                    spark.parallelize(List.of(job), 1).map(function).collect().get(0);
            reply("done " + number + " " + outcome);
        } catch (Exception e) {
            // Scala throws SparkException without declaring it. The loss of the whole cluster is not the job's fault.
            if (!finished && !spark.sc().isStopped()) {
                reply("failed " + number + " "
                        + e.toString().lines().findFirst().orElseThrow());
            }
        }
    }

    /** Reports the cluster's cores as executors come and go, and ends this process if Spark has stopped. */
    private void watch() {
        int reported = 0;
        try {
            while (!spark.sc().isStopped()) {
                int slots =
                        Math.max(1, spark.defaultParallelism() / spark.getConf().getInt("spark.task.cpus", 1));
                if (slots != reported) {
                    reply("slots " + slots);
                    reported = slots;
                }
                Thread.sleep(WATCH_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (!finished) {
                System.exit(1);
            }
        }
    }

    private void reply(String line) {
        out.println(TrialRunner.REPLY + line);
    }

    private static void background(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }
}
