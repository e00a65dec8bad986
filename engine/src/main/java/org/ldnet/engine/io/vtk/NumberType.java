package org.ldnet.engine.io.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;

/** How a binary file stores a number. */
public enum NumberType {
    INT8(1, "char", "signed_char"),
    UINT8(1, "unsigned_char"),
    INT16(2, "short"),
    UINT16(2, "unsigned_short"),
    INT32(4, "int", "vtkidtype"),
    UINT32(4, "unsigned_int"),
    INT64(8, "long"),
    UINT64(8, "unsigned_long"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    private static final int PER_READ = 2048;

    public final int size;
    private final String legacyNames;

    NumberType(int size, String... legacyNames) {
        this.size = size;
        this.legacyNames = String.join("|", legacyNames);
    }

    /** By its name in either of VTK's formats. */
    public static NumberType named(String name, Place place) {
        String lower = name.toLowerCase(Locale.ROOT).replace("vtktype", "");
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(lower) || lower.matches(type.legacyNames))
                .findFirst()
                .orElseThrow(() -> place.refuse(
                        "'%s' is not a type of number that can be read".formatted(Text.brief(name)),
                        "Export the file without that array."));
    }

    /** Reads no further than the given count of numbers, so that other data may follow in the stream. */
    public NumberStream read(InputStream in, ByteOrder order, long count, Place place) {
        return new Numbers(in, order, count, place);
    }

    private final class Numbers implements NumberStream {
        private final InputStream in;
        private final Place place;
        private final ByteBuffer buffer;
        private long unread;

        Numbers(InputStream in, ByteOrder order, long count, Place place) {
            this.in = in;
            this.place = place;
            unread = count;
            buffer = ByteBuffer.allocate(size * (int) Math.min(count, PER_READ))
                    .order(order)
                    .limit(0);
        }

        @Override
        public double next() {
            load();
            return get(buffer);
        }

        @Override
        public void fill(double[] into, int count) {
            for (int from = 0, to; from < count; from = to) {
                load();
                to = Math.min(count, from + buffer.remaining() / size);
                if (NumberType.this == FLOAT32) {
                    for (int i = from, at = buffer.position(); i < to; i++, at += Float.BYTES) {
                        into[i] = buffer.getFloat(at);
                    }
                    buffer.position(buffer.position() + (to - from) * size);
                } else {
                    for (int i = from; i < to; i++) {
                        into[i] = get(buffer);
                    }
                }
            }
        }

        private void load() {
            if (!buffer.hasRemaining()) {
                int length = size * (int) Math.min(unread, PER_READ);
                try {
                    if (length == 0 || in.readNBytes(buffer.array(), 0, length) < length) {
                        throw place.damaged("there are fewer numbers than declared");
                    }
                } catch (IOException e) {
                    throw undecodable(place, e);
                }
                unread -= length / size;
                buffer.position(0).limit(length);
            }
        }
    }

    static BadInputException undecodable(Place place, IOException cause) {
        return place.damaged("the data from here on cannot be decoded (" + cause.getMessage() + ")");
    }

    public double get(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> {
                long value = buffer.getLong();
                yield (double) value + (value < 0 ? 0x1p64 : 0);
            }
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }

    /** A time as it was typed: 0.1, where single precision holds 0.10000000149. */
    public double tidy(double time) {
        return this == FLOAT32 ? Double.parseDouble(Float.toString((float) time)) : time;
    }
}
