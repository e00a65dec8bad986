package org.ldnet.cli.paper;

import java.util.function.BiFunction;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.engine.data.BadInputException;

/**
 * What the paper reports for a case, as text; a dash where it gives no figure.
 *
 * @param note where the figures come from, if that needs saying
 */
record Paper(String nrmse, String dissimilarity, String weights, String time, String note) {
    static final String NONE = "-";
    private static final String NOTEBOOK = "Its error is only plotted; this one is from the authors' notebook.";

    static Paper of(TestCase testCase, double fmax, int latent) {
        return switch (testCase) {
            case ADR_1A -> new Paper("1.88e-05", "3.30e-09", "352", "10 h 8 min", "");
            case ADR_1B -> new Paper("2.44e-02", NONE, "274", NONE, NOTEBOOK);
            case ADR_1C -> anyFrequency(fmax, latent);
            case CAVITY -> cavity(latent);
            case ALIEV_PANFILOV -> new Paper("7.37e-03", NONE, "1708", NONE, "Its stimulus protocol is not given.");
            case BEAM, WAKE -> throw lacks(testCase);
        };
    }

    static BadInputException lacks(TestCase testCase) {
        return new BadInputException("'reproduce' is for the paper's cases, and " + testCase
                + " is not one of them. Make its tables with 'generate', then use 'train'.");
    }

    /** The figures of a method, by its name, in the paper's one comparison. */
    static Paper rival(TestCase testCase, String method) {
        BiFunction<String, String, Paper> row = (nrmse, weights) -> new Paper(nrmse, NONE, weights, NONE, "");
        return switch (testCase == TestCase.ALIEV_PANFILOV ? method : "") {
            case "LDNet" -> of(testCase, 1, 12);
            case "AE/ODE" -> row.apply("4.58e-02", "22697");
            case "AE/ODE end to end" -> row.apply("3.37e-02", "22697");
            case "AE/LSTM" -> row.apply("1.98e-01", "17933");
            case "AE/LSTM end to end" -> row.apply("5.87e-02", "17933");
            case "POD-DEIM, 12 modes" -> row.apply("3.92e-01", NONE);
            case "POD-DEIM, 24 modes" -> row.apply("3.47e-01", NONE);
            case "POD-DEIM, 36 modes" -> row.apply("1.62e-01", NONE);
            case "POD-DEIM, 48 modes" -> row.apply("7.57e-02", NONE);
            case "POD-DEIM, 60 modes" -> row.apply("2.90e-02", NONE);
            default -> row.apply(NONE, NONE);
        };
    }

    static int trainingSamples(TestCase testCase) {
        return testCase == TestCase.CAVITY ? 80 : 100;
    }

    /** The paper gives no number for adr-1b and adr-1c, which take that of adr-1a. */
    static int testSamples(TestCase testCase) {
        return testCase == TestCase.CAVITY || testCase == TestCase.ALIEV_PANFILOV ? 200 : 500;
    }

    static ExampleData.Builder training(TestCase testCase, ExampleData.Builder data) {
        return testCase == TestCase.ALIEV_PANFILOV ? data.points(20) : data;
    }

    static ExampleData.Builder test(TestCase testCase, ExampleData.Builder data) {
        return testCase == TestCase.CAVITY ? data.horizon(40).points(400) : data;
    }

    /** In each of the two layers in adr-1c. The dynamics network has twice as many. */
    private static int reconstructionNeurons(double fmax, int latent) {
        if (latent <= 2) {
            return fmax < 1 ? 5 : fmax < 2 ? 6 : 7;
        }
        return latent == 3 && fmax == 1 ? 7 : 8;
    }

    static int anyFrequencyWeights(double fmax, int latent) {
        int n = reconstructionNeurons(fmax, latent);
        int dynamics = (latent + 4) * 2 * n + (2 * n + 1) * (2 * n + latent);
        return dynamics + (latent + 2) * n + (n + 1) * (n + 1);
    }

    private static Paper anyFrequency(double fmax, int latent) {
        boolean listed = latent >= 2 && latent <= 5 && (fmax == 0.5 || fmax == 1 || fmax == 2);
        String weights = listed ? String.valueOf(anyFrequencyWeights(fmax, latent)) : NONE;
        return fmax == 1 && latent == 4
                ? new Paper("2.04e-02", NONE, weights, NONE, NOTEBOOK)
                : new Paper(NONE, NONE, weights, NONE, "");
    }

    private static Paper cavity(int latent) {
        return switch (latent) {
            case 1 -> new Paper("4.08e-03", "5.14e-03", "2055", NONE, "");
            case 5 -> new Paper("1.94e-03", "1.16e-03", "4816", NONE, "");
            case 10 -> new Paper("1.39e-03", "6.01e-04", "4886", NONE, "");
            default -> new Paper(NONE, NONE, NONE, NONE, "");
        };
    }
}
