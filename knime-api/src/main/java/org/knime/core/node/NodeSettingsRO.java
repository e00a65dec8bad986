package org.knime.core.node;

public interface NodeSettingsRO {

    String getString(String key, String fallback);
}
