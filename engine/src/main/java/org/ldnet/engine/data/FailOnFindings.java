package org.ldnet.engine.data;

/** The setting by which a data check fails if it finds anything. */
public final class FailOnFindings {
    public static final String KEY = "fail-on-findings";
    public static final String LABEL = "Fail on findings";
    public static final String HELP = "Fails if there is a finding, with a message that says what was found.";

    private FailOnFindings() {}

    /** Throws a {@link BadInputException} with the samples' warnings, if there is a finding. */
    public static void check(Samples samples) {
        int findings = MemoryTable.copyOf(samples.findings()).rows();
        if (findings > 0) {
            throw new BadInputException("The data has %s, so it is rejected, as asked for (--%s). %s"
                    .formatted(Text.count(findings, "finding"), KEY, String.join(" ", samples.warnings())));
        }
    }
}
