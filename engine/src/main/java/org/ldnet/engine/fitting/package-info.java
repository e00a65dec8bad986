/** Fits one candidate to one fold. It chooses nothing, and reads no file. */
@NullMarked
package org.ldnet.engine.fitting;

import org.jspecify.annotations.NullMarked;
