/** Tables, column roles, samples and their normalisation. With its internal helpers, it is the lowest layer. */
@NullMarked
package org.ldnet.engine.data;

import org.jspecify.annotations.NullMarked;
