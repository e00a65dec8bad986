/** CSV files as the engine's tables. What a file leaves open is worked out from the file, or refused; never guessed. */
@NullMarked
package org.ldnet.cli.csv;

import org.jspecify.annotations.NullMarked;
