package org.ldnet.engine.fmu;

import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;

/** A version of the Functional Mock-up Interface. */
@Api
public enum FmiVersion {
    FMI_2,
    FMI_3;

    public static final String KEY = "fmi";
    public static final String LABEL = "FMI version";
    public static final String HELP =
            "For an FMU: the version of the FMI standard, 2.0 or 3.0. By default 2.0, which more simulators read.";

    /** Reads "2.0" or "3.0", with or without the ".0". */
    public static FmiVersion parse(String text) {
        return switch (text.strip()) {
            case "2", "2.0" -> FMI_2;
            case "3", "3.0" -> FMI_3;
            default ->
                throw new BadInputException(
                        "The FMI version (fmi) cannot be '" + Text.brief(text) + "'. Give 2.0 or 3.0.");
        };
    }
}
