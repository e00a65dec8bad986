package org.ldnet.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.ldnet.engine.data.Roles;

/** The test errors of the plain models, over the noise. The scoreboard's code fits them. */
record Rivals(double mean, double ridge, double arx) {
    static final Rivals NONE = new Rivals(Double.NaN, Double.NaN, Double.NaN);

    private static final Path PYTHON = Path.of("bench", "scoreboard", "python").toAbsolutePath();

    /** @param folder has the tables, and gets the predictions */
    static Rivals of(Dataset data, Path folder) throws IOException, InterruptedException {
        Roles roles = data.roles();
        List<String> command = new ArrayList<>(List.of(
                PYTHON.toString(),
                "-m",
                "rivals",
                "--data=train.csv",
                "--query=test.csv",
                "--out=.",
                "--sample=" + Objects.requireNonNull(roles.sample()),
                "--time=" + roles.time(),
                "--input=" + String.join(",", roles.inputs()),
                "--output=" + String.join(",", roles.outputs())));
        if (!roles.space().isEmpty()) {
            command.add("--space=" + String.join(",", roles.space()));
        }
        for (String table : List.of("inputs", "readings")) {
            if (Files.exists(folder.resolve(table + ".csv"))) {
                command.add("--" + table + "=" + table + ".csv");
            }
        }
        Path log = folder.resolve("rivals.log");
        ProcessBuilder fit = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        if (fit.start().waitFor() != 0) {
            throw new IOException("The plain models failed; see " + log + ", or give --no-rivals.");
        }
        ToDoubleFunction<String> error = file ->
                Predictions.of(Problem.LDNET.read(folder.resolve(file)), roles).rmse() / data.noise();
        return new Rivals(
                error.applyAsDouble("mean.csv"), error.applyAsDouble("ridge.csv"), error.applyAsDouble("arx.csv"));
    }

    double best() {
        return Math.min(mean, Math.min(ridge, arx));
    }
}
