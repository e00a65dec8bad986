package org.knime.core.data.meta;

import org.knime.core.data.DataValue;

public interface DataColumnMetaDataExtension<T extends DataColumnMetaData> extends DataColumnMetaDataFramework<T> {
    Class<? extends DataValue> getDataValueClass();

    DataColumnMetaDataCreator<T> create();

    DataColumnMetaDataSerializer<T> createSerializer();
}
