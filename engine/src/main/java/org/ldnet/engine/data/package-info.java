/**
 * Tables, column roles, samples and their normalisation. The lowest layer: it touches no other package of the engine.
 */
@NullMarked
package org.ldnet.engine.data;

import org.jspecify.annotations.NullMarked;
