/** Columns of dates: their spelling, their order of day and month, and their time zone. */
@NullMarked
package org.ldnet.engine.io.dates;

import org.jspecify.annotations.NullMarked;
