package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.data.FailOnFindings;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.OutputFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet check}. */
@Command(
        name = "check",
        description = "Lists the placeholders, spikes, stuck sensors, stray times and gaps that training would find.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private final TableOptions tables = new TableOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write the findings, as CSV. Default: standard output.")
    private Path out = Path.of("-");

    @Option(names = "--" + FailOnFindings.KEY, description = FailOnFindings.HELP)
    private boolean failOnFindings;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs().file(out, OutputFormat.TABLE).check();
        Samples samples = tables.read(console);
        long findings = output.write(samples.findings(), out, console);
        console.note("%s. Training would use %s in %s."
                .formatted(
                        Text.count(findings, "finding"),
                        Text.count(samples.rows(), "observation"),
                        Text.count(samples.list().size(), "sample")));
        if (failOnFindings) {
            FailOnFindings.check(samples);
        }
        return 0;
    }
}
