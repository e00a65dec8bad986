/** The command line: a thin skin on the engine. Results go to standard output, all else to standard error. */
@NullMarked
package org.ldnet.cli;

import org.jspecify.annotations.NullMarked;
