/**
 * Parquet files as tables. It is a service of the command line, since KNIME has a reader of its own. Apache Parquet
 * decodes the metadata and the values; its file reader is not used, as that needs Hadoop and loads whole row groups.
 */
@NullMarked
package org.ldnet.cli.parquet;

import org.jspecify.annotations.NullMarked;
