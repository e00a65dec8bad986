/** The numbers that sum up a field, such as its maximum in a named region, as the questions and an FMU both read them. */
@NullMarked
package org.ldnet.engine.prediction.quantity;

import org.jspecify.annotations.NullMarked;
