package org.ldnet.engine.program;

import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.model.Model;

/**
 * The table's time at which an export's run starts. A model with cycles needs it, and it has no default, since any
 * default would give most runs a wrong season.
 *
 * @param earliest the least value that is accepted, and {@code latest} the greatest
 */
public record StartTime(String meaning, double earliest, double latest) {
    /** What ONNX and the FMU call it. */
    public static final String NAME = "start_time";

    /** Below the earliest of any model. */
    public static final double UNSET = -1e30;

    /** The years 1 to 9999, beyond which lies any date since 1979 that is given in milliseconds. */
    private static final StartTime DATE = new StartTime(
            "the date at which the run starts, in seconds since 1970-01-01 00:00 UTC, such as 1704067200 for 2024-01-01",
            -62_135_596_800.0,
            253_402_300_799.0);

    private static final StartTime NUMBER =
            new StartTime("the value of the time column at which the run starts", -1e29, 1e29);

    public static StartTime of(Encoding encoding) {
        return encoding.timeIsDate() ? DATE : NUMBER;
    }

    /** Whether any member has cycles. */
    public static boolean isNeeded(Model model) {
        return model.networks().stream()
                .anyMatch(member -> !member.architecture().cycles().isEmpty());
    }

    /** Asks for it, after words such as "Set the parameter". */
    public String advice(String action) {
        return "This model follows a cycle, such as the time of year or of day. %s '%s': %s."
                .formatted(action, NAME, meaning);
    }
}
