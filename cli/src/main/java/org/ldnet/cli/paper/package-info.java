/** The commands that generate the paper's test cases and reproduce its results. It is no API. */
@NullMarked
package org.ldnet.cli.paper;

import org.jspecify.annotations.NullMarked;
