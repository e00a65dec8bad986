package org.knime.core.node;

public interface NodeSettingsWO {

    void addString(String key, String value);

    void addBoolean(String key, boolean value);

    NodeSettingsWO addNodeSettings(String key);
}
