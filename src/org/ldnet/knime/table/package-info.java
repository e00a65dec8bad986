/** Lets the engine read KNIME's tables, and writes the engine's tables for KNIME. */
@NullMarked
package org.ldnet.knime.table;

import org.jspecify.annotations.NullMarked;
