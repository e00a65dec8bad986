package org.knime.core.data;

public final class RowKey {
    public RowKey(String id) {}

    @Override
    public native String toString();

    public static native RowKey createRowKey(long index);
}
