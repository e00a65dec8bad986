package org.ldnet.cli.paper;

import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which example case a command is about. */
final class CaseOptions {
    @Parameters(
            index = "0",
            paramLabel = "CASE",
            description =
                    "adr-1a, adr-1b, adr-1c, cavity or aliev-panfilov, from the paper. generate also takes beam and wake.")
    private String name = "";

    @Option(names = "--fmax", paramLabel = "X", description = ExampleData.FMAX_HELP + " Default: 1.")
    private double fmax = ExampleData.DEFAULT_FMAX;

    TestCase testCase() {
        return TestCase.named(name);
    }

    double fmax() {
        return fmax;
    }

    ExampleData.Builder data() {
        return ExampleData.builder(testCase()).fmax(fmax);
    }
}
