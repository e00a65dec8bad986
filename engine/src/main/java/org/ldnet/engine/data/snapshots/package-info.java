/**
 * Runs on one mesh as snapshots: whole fields that are compressed to a table of modes while they are read. It uses the data
 * package and the numerics.
 */
@NullMarked
package org.ldnet.engine.data.snapshots;

import org.jspecify.annotations.NullMarked;
