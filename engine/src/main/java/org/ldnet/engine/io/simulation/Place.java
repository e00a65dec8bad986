package org.ldnet.engine.io.simulation;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;

/**
 * A position in a file, to report or to read on from.
 *
 * @param line counted from 1; 0 behind binary data, where lines mean nothing
 */
public record Place(InputFile file, long offset, long line) {
    static final String DAMAGED = "The file is damaged or incomplete. Copy or export it again.";

    public static Place start(Path path) {
        return new Place(InputFile.open(path), 0, 1);
    }

    public Bytes open() {
        return new Bytes(this);
    }

    public BadInputException refuse(String cause, String fix) {
        return new BadInputException("%s: %s. %s".formatted(where(), cause, fix));
    }

    private String where() {
        return file.name() + (line > 0 ? ", line " + line : ", byte " + offset);
    }

    public BadInputException damaged(String cause) {
        return refuse(cause, DAMAGED);
    }

    /** Refuses a size that a file declares, before memory is taken for it. */
    public void requireRoom(long numbers, String what) {
        requireRoom(where(), numbers, what);
    }

    static void requireRoom(String where, long numbers, String what) {
        long heap = Runtime.getRuntime().maxMemory();
        if (numbers > Math.min(heap / 3 / Double.BYTES, Integer.MAX_VALUE / 2 / Double.BYTES)) {
            throw new BadInputException(
                    "%s: %s would not fit in Java's %s MB of memory. Give Java more (-Xmx), or export a part of the mesh."
                            .formatted(where, what, heap >> 20));
        }
    }

    /** Reads a size. The limit keeps products of a size with a width from overflowing. */
    public long count(String text, String what) {
        if (!text.strip().matches("\\d{1,12}")) {
            throw damaged("%s is '%s', which is not a count".formatted(what, Text.brief(text)));
        }
        return Long.parseLong(text.strip());
    }

    public double number(String text) {
        try {
            return JavaDoubleParser.parseDouble(text);
        } catch (NumberFormatException e) {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "nan", "-nan", "-nan(ind)" -> Double.NaN;
                case "inf" -> Double.POSITIVE_INFINITY;
                case "-inf" -> Double.NEGATIVE_INFINITY;
                default ->
                    throw refuse(
                            "'%s' is not a real number".formatted(Text.brief(text)),
                            "Correct it, or export the file again.");
            };
        }
    }

    /** The numbers in a text, which spaces, commas or round brackets keep apart. */
    public double[] numbers(String text) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) <= ' ' || ",()".indexOf(text.charAt(i)) >= 0) {
                if (i > start) {
                    numbers.add(number(text.substring(start, i)));
                }
                start = i + 1;
            }
        }
        return numbers.build().toArray();
    }

    public double[] numbers(String text, int expected) {
        double[] numbers = numbers(text);
        if (numbers.length != expected) {
            throw refuse(
                    "%s stand where %s are expected".formatted(Text.count(numbers.length, "number"), expected),
                    "Complete or remove the line; if it is the last, the file may have been cut short.");
        }
        return numbers;
    }
}
