package org.ldnet.engine.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs FMUs in FMPy, through drive_fmus.py. */
final class Fmpy {
    /** A Python that has FMPy. .ci/run sets it. */
    static final String PYTHON = System.getenv("LDNET_FMPY");

    /** An FMU and the commands for it, which are the methods of the script's Driver. */
    record Job(String file, boolean compile, List<Object[]> commands) {
        Job(Path file, boolean compile) {
            this(file.toString(), compile, new ArrayList<>());
        }

        Job then(Object... command) {
            commands.add(command);
            return this;
        }

        Job set(String name, double value) {
            return then("set", name, Double.toString(value));
        }

        Job start() {
            return then("initialize", 0).then("start");
        }
    }

    /** The outputs at each "read", and the FMU's messages with "refused" after each call that failed. */
    record Result(List<String> problems, double[][] values, List<String> log) {}

    private Fmpy() {}

    /** Every FMU must pass FMPy's validation. */
    static List<Result> run(Path folder, List<Job> jobs) throws IOException, InterruptedException {
        assumeTrue(PYTHON != null, "Skipped: set LDNET_FMPY to a Python that has FMPy");
        Path script = Path.of(System.getProperty("ldnet.root"), "engine/src/test/python/drive_fmus.py");
        Path asked = Files.writeString(folder.resolve("jobs.json"), new Gson().toJson(jobs));
        Path answered = folder.resolve("results.json");
        Path log = folder.resolve("python.log");
        Process python = new ProcessBuilder(PYTHON, script.toString(), asked.toString(), answered.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(python.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            python.destroyForcibly();
        }
        assertThat(python.exitValue()).as("%s", Files.readString(log)).isZero();
        List<Result> results = List.of(new Gson().fromJson(Files.readString(answered), Result[].class));
        assertThat(results)
                .hasSameSizeAs(jobs)
                .allSatisfy(result -> assertThat(result.problems()).isEmpty());
        return results;
    }
}
