/** The first release's way to CSV files. It delegates to the engine; new programs use {@code org.ldnet.engine.io}. */
@NullMarked
package org.ldnet.cli.csv;

import org.jspecify.annotations.NullMarked;
