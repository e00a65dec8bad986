/**
 * Finds faults in measured data before it is used: placeholders, spikes, stuck sensors, stray times and absent input
 * rows. Where a fault cannot be told from real behaviour, the value stays; an input's goes only if the outputs
 * speak against it. It uses only the data package.
 */
@NullMarked
package org.ldnet.engine.data.check;

import org.jspecify.annotations.NullMarked;
