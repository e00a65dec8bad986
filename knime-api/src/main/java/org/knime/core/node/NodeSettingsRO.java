package org.knime.core.node;

public interface NodeSettingsRO {

    String getString(String key, String fallback);

    boolean getBoolean(String key, boolean fallback);

    NodeSettingsRO getNodeSettings(String key) throws InvalidSettingsException;
}
