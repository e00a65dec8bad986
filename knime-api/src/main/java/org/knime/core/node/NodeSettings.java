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

    @Override
    public native boolean getBoolean(String key, boolean fallback);

    @Override
    public native NodeSettings getNodeSettings(String key) throws InvalidSettingsException;

    @Override
    public native void addBoolean(String key, boolean value);

    @Override
    public native NodeSettingsWO addNodeSettings(String key);
}
