/** The Error Metrics node. */
@NullMarked
package org.ldnet.knime.metrics;

import org.jspecify.annotations.NullMarked;
