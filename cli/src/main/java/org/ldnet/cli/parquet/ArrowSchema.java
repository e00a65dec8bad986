package org.ldnet.cli.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Parquet's own types cannot say, and pandas, Polars and Arrow keep in a FlatBuffer of Arrow's Schema.fbs.
 *
 * @param zones of the columns of timestamps that have one
 * @param durations the decimal places of a second in each column of lengths of time
 */
record ArrowSchema(Map<String, ZoneId> zones, Map<String, Integer> durations) {
    private static final int TIMESTAMP = 10;
    private static final int DURATION = 18;
    private static final int MILLISECOND = 1;
    private static final List<Integer> PLACES_BY_UNIT = List.of(0, 3, 6, 9);

    static ArrowSchema of(@Nullable String base64) {
        ArrowSchema schema = new ArrowSchema(new HashMap<>(), new HashMap<>());
        if (base64 == null) {
            return schema;
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
        // The message follows its length, before which newer writers put a marker.
        Node message = new Node(bytes, 0).follow(bytes.getInt(0) == -1 ? 8 : 4);
        Node fields = message.child(2).child(1);
        for (int i = 1; i <= bytes.getInt(fields.at()); i++) {
            Node field = fields.follow(fields.at() + Integer.BYTES * i);
            int type = field.small(2, 0);
            if (type == DURATION) {
                schema.durations.put(
                        field.text(0), PLACES_BY_UNIT.get(field.child(3).small(0, MILLISECOND)));
            } else if (type == TIMESTAMP && !field.child(3).text(1).isEmpty()) {
                schema.zones.put(field.text(0), zone(field.child(3).text(1)));
            }
        }
        return schema;
    }

    /** The stored instants are the same in any zone, so an unknown one changes only their spelling. */
    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            return ZoneOffset.UTC;
        }
    }

    /** A table, vector or string in a FlatBuffer. A table's slots are numbered as its schema lists them. */
    private record Node(ByteBuffer bytes, int at) {
        Node follow(int pointer) {
            return new Node(bytes, pointer + bytes.getInt(pointer));
        }

        /** 0 if the slot is empty. */
        int offset(int slot) {
            int slots = at - bytes.getInt(at);
            int entry = Short.BYTES * (2 + slot);
            return entry < bytes.getChar(slots) ? bytes.getChar(slots + entry) : 0;
        }

        Node child(int slot) {
            return follow(at + offset(slot));
        }

        int small(int slot, int usual) {
            return offset(slot) == 0 ? usual : bytes.get(at + offset(slot));
        }

        String text(int slot) {
            if (offset(slot) == 0) {
                return "";
            }
            int start = child(slot).at();
            return UTF_8.decode(bytes.slice(start + Integer.BYTES, bytes.getInt(start)))
                    .toString();
        }
    }
}
