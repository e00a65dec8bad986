package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a command, run in this JVM, printed and returned. */
public record Outcome(int code, String out, String err) {
    /** The smallest training that still depends on every row. */
    static final String QUICK =
            "--alpha 1e-4 --members 1 --optimizer adam --iterations 2 --latent 1 --dynamics 2 --reconstruction 2 --threads 1 -q";

    /** Text is split at its spaces; a path stays one argument, and so does each element of a list. */
    public static Outcome of(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int code = Main.run(out, new PrintWriter(err), arguments(parts).toArray(String[]::new));
        return new Outcome(code, out.toString(StandardCharsets.UTF_8), err.toString());
    }

    static List<String> arguments(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> {
                    if (part instanceof String words) {
                        return Arrays.stream(words.split(" ")).filter(word -> !word.isEmpty());
                    }
                    return part instanceof List<?> list
                            ? list.stream().map(Object::toString)
                            : Stream.of(part.toString());
                })
                .toList();
    }

    Outcome succeeds() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Exit code 2, one message with these words, and no stack trace. */
    void isRefused(String... words) {
        assertThat(code).as(out + err).isEqualTo(2);
        assertThat(err.lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .contains(words);
        assertThat(err).doesNotContain("\tat ", "Exception");
    }
}
