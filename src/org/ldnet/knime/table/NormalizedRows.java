package org.ldnet.knime.table;

import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataValue;
import org.knime.core.data.meta.DataColumnMetaData;
import org.knime.core.data.meta.DataColumnMetaDataCreator;
import org.knime.core.data.meta.DataColumnMetaDataExtension;
import org.knime.core.data.meta.DataColumnMetaDataSerializer;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.config.ConfigWO;

/**
 * Says that at least some rows of a column are normalised. Concatenate keeps only the properties that all its tables
 * share, but the metadata of any. Saved tables name this class, so it keeps its name for ever.
 */
public record NormalizedRows() implements DataColumnMetaData {
    static void addTo(DataColumnSpecCreator column) {
        column.addMetaData(new NormalizedRows(), true);
    }

    static boolean isOn(DataColumnSpec column) {
        return column.getMetaDataOfType(NormalizedRows.class).isPresent();
    }

    /** No cell has this value, so KNIME never adds the mark to a column by itself. */
    private interface NoValue extends DataValue {}

    /** Registered in plugin.xml. */
    public static final class Extension implements DataColumnMetaDataExtension<NormalizedRows> {
        @Override
        public Class<NormalizedRows> getMetaDataClass() {
            return NormalizedRows.class;
        }

        @Override
        public Class<? extends DataValue> getDataValueClass() {
            return NoValue.class;
        }

        @Override
        public DataColumnMetaDataCreator<NormalizedRows> create() {
            return new Handler();
        }

        @Override
        public DataColumnMetaDataSerializer<NormalizedRows> createSerializer() {
            return new Handler();
        }
    }

    /** The mark has no content, so there is nothing to merge or to store. */
    private static final class Handler
            implements DataColumnMetaDataCreator<NormalizedRows>, DataColumnMetaDataSerializer<NormalizedRows> {
        @Override
        public Class<NormalizedRows> getMetaDataClass() {
            return NormalizedRows.class;
        }

        @Override
        public void update(DataCell cell) {}

        @Override
        public NormalizedRows create() {
            return new NormalizedRows();
        }

        @Override
        public DataColumnMetaDataCreator<NormalizedRows> copy() {
            return this;
        }

        @Override
        public DataColumnMetaDataCreator<NormalizedRows> merge(NormalizedRows other) {
            return this;
        }

        @Override
        public void save(NormalizedRows mark, ConfigWO config) {}

        @Override
        public NormalizedRows load(ConfigRO config) {
            return create();
        }
    }
}
