/** The one definition of the NRMSE. It touches only the data package. */
@NullMarked
package org.ldnet.engine.internal.metrics;

import org.jspecify.annotations.NullMarked;
