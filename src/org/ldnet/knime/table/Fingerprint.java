package org.ldnet.knime.table;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * A sample of a column's distinct values: those with the smallest hashes. Any value whose hash is small enough must be
 * among them, so rows that were dropped, repeated or sorted still fit, and values that were changed do not.
 */
public final class Fingerprint {
    private static final int SIZE = 128;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final NavigableSet<Integer> hashes = new TreeSet<>();

    public void add(double value) {
        if (!Double.isNaN(value)) {
            int hash = hash(value);
            if (covers(hash) && hashes.add(hash) && hashes.size() > SIZE) {
                hashes.pollLast();
            }
        }
    }

    /** Stored workflows hold these hashes, so the function must stay as it is. */
    private static int hash(double value) {
        long bits = Double.doubleToLongBits(value) * GOLDEN_RATIO;
        return (int) (((bits ^ (bits >>> Integer.SIZE)) * GOLDEN_RATIO) >> Integer.SIZE);
    }

    private boolean covers(int hash) {
        return hashes.size() < SIZE || hash <= hashes.last();
    }

    /** Whether most of the values come from an earlier column. A few may be new, as where gaps were filled. */
    boolean comesFrom(Fingerprint earlier) {
        long comparable = hashes.stream().filter(earlier::covers).count();
        long known = hashes.stream().filter(earlier.hashes::contains).count();
        return comparable == 0 || 2 * known > comparable;
    }

    String toText() {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * hashes.size());
        hashes.forEach(bytes::putInt);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static Fingerprint fromText(String text) {
        Fingerprint fingerprint = new Fingerprint();
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
        while (bytes.hasRemaining()) {
            fingerprint.hashes.add(bytes.getInt());
        }
        return fingerprint;
    }
}
