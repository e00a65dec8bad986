package org.ldnet.engine.io.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.carrotsearch.hppc.ByteArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.InputFile;

/** A file that mixes lines, words and binary data, read from any place on. It reports failures as bad input. */
public final class Bytes extends InputStream {
    private static final int LONGEST_LINE = 1 << 24;
    private static final int LONGEST_WORD = 1 << 10;

    private final InputFile file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 14];
    private final byte[] word = new byte[LONGEST_WORD];
    private int position;
    private int limit;
    private long bufferOffset;
    private long line;

    Bytes(Place place) {
        file = place.file();
        try {
            in = file.bytes();
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
        try {
            pass(place.offset());
        } catch (BadInputException e) {
            close();
            throw e;
        }
        line = place.line();
    }

    public Place place() {
        return new Place(file, bufferOffset + position, line);
    }

    /** The next byte, left unread; -1 at the end. */
    public int peek() {
        if (position == limit) {
            bufferOffset += limit;
            position = 0;
            try {
                limit = Math.max(0, in.read(buffer));
            } catch (IOException e) {
                throw InputFile.unreadable(file.name(), e);
            }
        }
        return position < limit ? buffer[position] & 0xff : -1;
    }

    @Override
    public int read() {
        int next = peek();
        if (next >= 0) {
            position++;
        }
        if (next == '\n' && line > 0) {
            line++;
        }
        return next;
    }

    @Override
    public int read(byte[] into, int from, int length) {
        if (length > 0 && peek() < 0) {
            return -1;
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(buffer, position, into, from, count);
        position += count;
        line = 0;
        return count;
    }

    /** Skips binary data, which must be there. */
    public void pass(long bytes) {
        line = 0;
        if (bytes <= limit - position) {
            position += (int) bytes;
            return;
        }
        try {
            in.skipNBytes(bytes - (limit - position));
        } catch (EOFException e) {
            throw place().damaged("the file ends before the " + Text.count(bytes, "byte") + " that should follow");
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
        bufferOffset += position + bytes;
        position = 0;
        limit = 0;
    }

    /** The rest of the line, without its end. At the end of the file there is none, which is a failure. */
    public String line() {
        return line(false);
    }

    /** The same for a line that must have its end. */
    public String wholeLine() {
        return line(true);
    }

    private String line(boolean whole) {
        if (peek() < 0) {
            throw endsEarly();
        }
        ByteArrayList text = new ByteArrayList(100);
        int next = read();
        for (; next >= 0 && next != '\n'; next = read()) {
            text.add((byte) next);
            if (text.size() > LONGEST_LINE) {
                throw place().damaged("the line does not end");
            }
        }
        if (whole && next < 0) {
            throw cutShort();
        }
        return new String(text.buffer, 0, text.size(), UTF_8).stripTrailing();
    }

    /** Skips white space, and says whether anything follows. */
    public boolean hasMore() {
        while (peek() >= 0 && peek() <= ' ') {
            read();
        }
        return peek() >= 0;
    }

    /** The next word as a number. A word ends at white space or at an XML tag. */
    public double number() {
        if (!hasMore() || peek() == '<') {
            throw place().damaged("there are fewer numbers than declared");
        }
        int length = 0;
        while (peek() > ' ' && peek() != '<' && length < word.length) {
            word[length++] = buffer[position++];
        }
        try {
            return JavaDoubleParser.parseDouble(word, 0, length);
        } catch (NumberFormatException e) {
            return place().number(new String(word, 0, length, UTF_8));
        }
    }

    /** Skips words without reading them as numbers. White space must follow the last. */
    public void passWords(long count) {
        for (long i = 0; i < count; i++) {
            if (!hasMore()) {
                throw endsEarly();
            }
            while (peek() > ' ') {
                position++;
            }
        }
        if (count > 0 && peek() < 0) {
            throw cutShort();
        }
    }

    private BadInputException cutShort() {
        return place().refuse(
                        "the file ends without a line end, so its last line may be cut short",
                        "Copy or export it again. If it is complete, add the line end.");
    }

    public BadInputException endsEarly() {
        return place().damaged("the file ends too early");
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(in);
    }
}
