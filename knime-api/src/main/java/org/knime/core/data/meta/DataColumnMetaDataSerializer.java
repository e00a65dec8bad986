package org.knime.core.data.meta;

import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.config.ConfigWO;

public interface DataColumnMetaDataSerializer<T extends DataColumnMetaData> extends DataColumnMetaDataFramework<T> {
    void save(T metaData, ConfigWO config);

    T load(ConfigRO config) throws InvalidSettingsException;
}
