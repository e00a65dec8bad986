package org.knime.core.data.meta;

public interface DataColumnMetaDataFramework<T extends DataColumnMetaData> {
    Class<T> getMetaDataClass();
}
