package org.knime.core.data.meta;

public interface DataColumnMetaData {}
