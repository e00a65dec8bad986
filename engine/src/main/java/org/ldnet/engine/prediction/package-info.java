/** A model applied to tables, row by row and in bounded memory. It touches the data and model packages. */
@NullMarked
package org.ldnet.engine.prediction;

import org.jspecify.annotations.NullMarked;
