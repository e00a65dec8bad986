/** Tables that are views of other tables. It touches only the data package. */
@NullMarked
package org.ldnet.engine.internal.table;

import org.jspecify.annotations.NullMarked;
