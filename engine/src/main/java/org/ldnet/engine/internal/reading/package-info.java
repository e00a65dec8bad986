/** Buffers and helpers that turn a table's rows into samples. It touches only the data package. */
@NullMarked
package org.ldnet.engine.internal.reading;

import org.jspecify.annotations.NullMarked;
