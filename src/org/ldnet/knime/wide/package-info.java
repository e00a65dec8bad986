/** The nodes that convert between a column per location and a row per location. */
@NullMarked
package org.ldnet.knime.wide;

import org.jspecify.annotations.NullMarked;
