/** Errors of predictions against the truth, and the mean-field baseline. It touches the data and model packages. */
@NullMarked
package org.ldnet.engine.metrics;

import org.jspecify.annotations.NullMarked;
