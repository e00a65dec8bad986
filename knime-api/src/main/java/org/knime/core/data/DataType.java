package org.knime.core.data;

public final class DataType {
    private DataType() {}

    public static native DataCell getMissingCell();

    public native boolean isCompatible(Class<? extends DataValue> valueClass);

    @Override
    public native boolean equals(Object other);

    @Override
    public native int hashCode();
}
