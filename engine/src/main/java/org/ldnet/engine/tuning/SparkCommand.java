package org.ldnet.engine.tuning;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/** Finds the user's Spark installation and LDNet's application for it. */
final class SparkCommand {
    /** On Windows the script's arguments pass through a shell, so an address must have none of its special signs. */
    private static final Pattern MASTER = Pattern.compile("[A-Za-z][A-Za-z0-9_.:/,*\\[\\]-]*");

    private static final String SCRIPT = File.separatorChar == '\\' ? "spark-submit.cmd" : "spark-submit";
    private static final String JAR = "ldnet-spark.jar";

    private SparkCommand() {}

    static void checkMaster(String master) {
        if (!MASTER.matcher(master).matches()) {
            throw new BadInputException(
                    "\"%s\" is not the address of a Spark master. Give one such as spark://host:7077."
                            .formatted(Text.brief(master)));
        }
    }

    /** The command that starts the driver; empty if the settings do not ask for Spark. */
    static Optional<List<String>> of(TuningSettings settings) {
        return settings.get(TuningSettings.SPARK).map(master -> {
            Path script = script(settings);
            Path jar = settings.get(TuningSettings.SPARK_JAR)
                    .map(Path::of)
                    .orElseGet(() -> script.resolve("../../" + JAR).normalize());
            if (!Files.isRegularFile(jar)) {
                throw new BadInputException(("There is no %s. Build %s from LDNet's source with './mvnw -pl spark -am"
                                + " package -DskipTests', and copy it from spark/target to there, or give its path (%s).")
                        .formatted(jar, JAR, TuningSettings.SPARK_JAR));
            }
            return List.of(
                    script.toString(),
                    "--master",
                    master,
                    "--deploy-mode",
                    "client",
                    "--class",
                    "org.ldnet.spark.Driver",
                    jar.toUri().toString());
        });
    }

    private static Path script(TuningSettings settings) {
        Optional<String> home = settings.get(TuningSettings.SPARK_HOME).or(() -> variable("SPARK_HOME"));
        Stream<File> folders = home.map(folder -> Stream.of(new File(folder, "bin")))
                .orElseGet(() -> variable("PATH").stream()
                        .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
                        .map(File::new)
                        .filter(File::isAbsolute));
        return folders.map(folder -> new File(folder, SCRIPT))
                .filter(File::isFile)
                .findFirst()
                .map(file -> file.toPath().toAbsolutePath())
                .orElseThrow(() -> new BadInputException(
                        "There is no %s %s. Install Apache Spark and give its folder (%s), or run without Spark."
                                .formatted(
                                        SCRIPT,
                                        home.map(folder -> "in " + new File(folder, "bin"))
                                                .orElse("on the PATH"),
                                        TuningSettings.SPARK_HOME)));
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
