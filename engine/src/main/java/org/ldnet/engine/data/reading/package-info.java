/** Buffers and helpers that turn a table's rows into samples. It touches only the data package. */
@NullMarked
package org.ldnet.engine.data.reading;

import org.jspecify.annotations.NullMarked;
