package org.ldnet.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A Spark installation made of Spark's jars on the class path, with a standalone master and workers on loopback. */
final class Cluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String SMALL_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final Pattern MASTER = Pattern.compile("Starting Spark master at (spark://\\S+)");

    final Path home;
    private final List<Process> processes = new ArrayList<>();

    Cluster(Path home) throws IOException {
        this.home = home;
        for (String folder : List.of("bin", "conf", "jars", "tmp")) {
            Files.createDirectories(home.resolve(folder));
        }
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            String name = jar.getFileName().toString();
            // LDNet must reach the executors in its own jar, as on a real cluster.
            if (name.endsWith(".jar") && !name.startsWith("ldnet") && !name.startsWith("exp4j")) {
                Files.copy(jar, home.resolve("jars").resolve(name));
            }
        }
        Files.writeString(home.resolve("conf/spark-defaults.conf"), """
                spark.ui.enabled false
                spark.master.rest.enabled false
                spark.driver.host %1$s
                spark.driver.bindAddress %1$s
                spark.executor.memory 512m
                spark.executor.extraJavaOptions %2$s
                spark.executorEnv.SPARK_LOCAL_IP %1$s
                """.formatted(LOOPBACK, SMALL_JVM));
        script("spark-class", """
                SPARK_HOME=$(cd "$(dirname "$0")/.." && pwd)
                export SPARK_HOME SPARK_CONF_DIR="$SPARK_HOME/conf" SPARK_LOCAL_DIRS="$SPARK_HOME/tmp"
                export SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=%s JAVA_HOME='%s'
                exec "$JAVA_HOME/bin/java" -Xmx512m %s %s -Djava.io.tmpdir="$SPARK_HOME/tmp" -cp "$SPARK_HOME/jars/*" "$@"
                """.formatted(
                LOOPBACK, System.getProperty("java.home"), SMALL_JVM, JavaModuleOptions.defaultModuleOptions()));
        script("spark-submit", "exec \"$(dirname \"$0\")/spark-class\" org.apache.spark.deploy.SparkSubmit \"$@\"\n");
    }

    /** Starts the master and gives its address. */
    String startMaster() throws IOException, InterruptedException {
        Process master = start("master", "org.apache.spark.deploy.master.Master");
        while (master.isAlive()) {
            Matcher address = MASTER.matcher(Files.readString(home.resolve("master.log")));
            if (address.find()) {
                return address.group(1);
            }
            TimeUnit.MILLISECONDS.sleep(100);
        }
        throw new IllegalStateException(Files.readString(home.resolve("master.log")));
    }

    Process startWorker(String name, String master) throws IOException {
        String folder = home.resolve(name).toString();
        return start(
                name,
                "org.apache.spark.deploy.worker.Worker",
                "--cores",
                "1",
                "--memory",
                "512m",
                "--work-dir",
                folder,
                master);
    }

    /** The lines that a worker's executors have logged with this text. */
    long logged(String worker, String text) {
        Path folder = home.resolve(worker);
        if (!Files.isDirectory(folder)) {
            return 0;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            long count = 0;
            for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
                count += Files.readAllLines(log).stream()
                        .filter(line -> line.contains(text))
                        .count();
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Freezes a worker's executors, and kills them and the worker if the condition then holds. Their log passes through
     * the worker, so it tells the truth only once they have stood still for a moment.
     */
    static boolean killIf(Process worker, BooleanSupplier condition) {
        try {
            signalExecutors(worker, "STOP");
            TimeUnit.MILLISECONDS.sleep(500);
            if (condition.getAsBoolean()) {
                kill(worker);
                return true;
            }
            signalExecutors(worker, "CONT");
            return false;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void signalExecutors(Process worker, String signal) throws IOException, InterruptedException {
        for (ProcessHandle executor : worker.descendants().toList()) {
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + executor.pid())
                    .start()
                    .waitFor();
        }
    }

    /** Ends a process and its executors with no chance to say goodbye, as when a machine loses power. */
    static void kill(Process process) {
        List<ProcessHandle> executors = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        executors.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        processes.forEach(Cluster::kill);
    }

    /** A master's and a worker's status pages cannot be turned off; they take a free port on loopback. */
    private Process start(String name, String mainClass, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(home.resolve("bin/spark-class").toString(), mainClass));
        command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(home.resolve("bin").resolve(name), "#!/bin/sh\n" + body);
        if (!file.toFile().setExecutable(true)) {
            throw new IOException(file + " cannot be made executable");
        }
    }
}
