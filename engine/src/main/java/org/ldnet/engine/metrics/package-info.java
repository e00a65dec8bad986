/** Errors of predictions against the truth, and the mean-field baseline. It touches only the data package. */
@NullMarked
package org.ldnet.engine.metrics;

import org.jspecify.annotations.NullMarked;
