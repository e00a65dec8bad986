package org.knime.core.node;

public final class NodeSettings implements NodeSettingsRO, NodeSettingsWO {
    public NodeSettings(String key) {}

    @Override
    public native String getString(String key, String fallback);

    @Override
    public native void addString(String key, String value);

    @Override
    public native boolean equals(Object other);

    @Override
    public native int hashCode();
}
