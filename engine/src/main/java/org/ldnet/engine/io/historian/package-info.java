/** Turns a plant historian's rows, one per tag and time, into a column per tag. It takes tables, and opens no file. */
@NullMarked
package org.ldnet.engine.io.historian;

import org.jspecify.annotations.NullMarked;
