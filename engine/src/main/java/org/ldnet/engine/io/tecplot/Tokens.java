package org.ldnet.engine.io.tecplot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.ByteArrayList;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;

/** The words and numbers of a Tecplot file. Commas count as spaces, and {@code 3*1.5} stands for three numbers. */
final class Tokens implements AutoCloseable {
    private static final int LONGEST = 1 << 16;

    /** Where to read on from, which may be within a repeated number. */
    record Mark(Place place, long repeats, double value) {
        Tokens open() {
            return new Tokens(this);
        }
    }

    private final Bytes in;
    private final ByteArrayList text = new ByteArrayList();
    private long repeats;
    private double value;

    private Tokens(Mark mark) {
        in = mark.place().open();
        repeats = mark.repeats();
        value = mark.value();
    }

    Mark mark() {
        return new Mark(in.place(), repeats, value);
    }

    Place place() {
        return in.place();
    }

    /** The first byte of the next token; -1 at the end. */
    int peek() {
        while (in.hasMore() && (in.peek() == ',' || in.peek() == '#')) {
            if (in.read() == '#' && in.peek() >= 0) {
                in.line();
            }
        }
        return in.peek();
    }

    boolean atNumber() {
        int next = repeats > 0 ? '0' : peek();
        return (next >= '0' && next <= '9') || next == '-' || next == '+' || next == '.';
    }

    boolean skipEquals() {
        return peek() == '=' && in.read() == '=';
    }

    /** A text without its quotes, or a word with all that it has in brackets. */
    String word() {
        if (peek() < 0) {
            throw in.endsEarly();
        }
        text.elementsCount = 0;
        if (in.peek() == '"' || in.peek() == '\'') {
            int quote = in.read();
            for (int next = in.read(); next != quote; next = in.read()) {
                add(next == '\\' && (in.peek() == quote || in.peek() == '\\') ? in.read() : next);
            }
        } else {
            int depth = 0;
            do {
                int next = in.read();
                depth += next == '(' || next == '[' ? 1 : next == ')' || next == ']' ? -1 : 0;
                add(next);
            } while (depth > 0 || (in.peek() > ' ' && in.peek() != ',' && in.peek() != '=' && in.peek() != '"'));
        }
        return new String(text.buffer, 0, text.size(), UTF_8);
    }

    private void add(int next) {
        if (next < 0 || text.size() > LONGEST) {
            throw in.place().damaged("a word, quote or bracket does not end");
        }
        text.add((byte) next);
    }

    double number() {
        if (repeats == 0) {
            String word = word();
            Place place = in.place();
            if (in.peek() < 0) {
                throw place.refuse(
                        "the file ends without a line end, so its last number may be cut short",
                        "Copy or export it again. If it is complete, add the line end.");
            }
            int star = word.indexOf('*');
            repeats = star < 0 ? 1 : Math.max(1, place.count(word.substring(0, star), "a number's repetition"));
            // Fortran writes the exponent of a double with a D.
            value = place.number(word.substring(star + 1).replace('D', 'E').replace('d', 'e'));
        }
        repeats--;
        return value;
    }

    @Override
    public void close() {
        in.close();
    }
}
