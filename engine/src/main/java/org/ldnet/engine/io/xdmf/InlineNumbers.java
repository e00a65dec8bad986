package org.ldnet.engine.io.xdmf;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.io.hdf5.StoredArray;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.vtk.NumberType;

/** One pass over numbers that are written in the XML. A long list stays in the file, and a mark stands for it. */
final class InlineNumbers implements StoredArray.Pass {
    private static final Pattern MARK = Pattern.compile("@(\\d{1,15}):(\\d{1,15}):(\\d{1,15})");

    private final Place place;
    private final String[] words;
    private final long size;
    private @Nullable Bytes in;
    private int word;
    private long done;

    private InlineNumbers(Tag item, long size) {
        place = item.place;
        words = Tag.words(item.text);
        this.size = size;
    }

    static String mark(Place start, long bytes) {
        return " @" + start.offset() + ":" + start.line() + ":" + bytes + " ";
    }

    /** @param declared empty if the item has no dimensions, and its numbers are to be counted */
    static StoredArray array(Tag item, String name, long[] declared) {
        long[] shape = declared.length > 0 ? declared : new long[] {count(item)};
        long size = StoredArray.size(shape, item.place);
        long room = 0;
        for (String word : Tag.words(item.text)) {
            Matcher mark = MARK.matcher(word);
            room += mark.matches() ? (Long.parseLong(mark.group(3)) + 1) / 2 : 1;
        }
        if (size > room) {
            throw item.place.damaged("there are fewer numbers than the " + size + " that are declared");
        }
        return new StoredArray(
                item.place, name, NumberType.FLOAT64, shape, (first, last) -> new InlineNumbers(item, size));
    }

    private static long count(Tag item) {
        try (InlineNumbers numbers = new InlineNumbers(item, 0)) {
            while (numbers.hasNext()) {
                numbers.next();
            }
            return numbers.done;
        }
    }

    private boolean hasNext() {
        while (in == null || !in.hasMore() || in.peek() == '<') {
            close();
            if (word == words.length) {
                return false;
            }
            Matcher mark = MARK.matcher(words[word]);
            if (!mark.matches()) {
                return true;
            }
            word++;
            in = new Place(place.file(), Long.parseLong(mark.group(1)), Long.parseLong(mark.group(2))).open();
        }
        return true;
    }

    private double next() {
        if (!hasNext()) {
            throw place.damaged("there are fewer numbers than declared");
        }
        done++;
        return in == null ? place.number(words[word++]) : in.number();
    }

    @Override
    public void read(long index, double[] into, int at, int count) {
        while (done < index) {
            next();
        }
        for (int i = 0; i < count; i++) {
            into[at + i] = next();
        }
        if (done == size && hasNext()) {
            throw place.damaged("there are more numbers than declared");
        }
    }

    @Override
    public void close() {
        if (in != null) {
            in.close();
            in = null;
        }
    }
}
