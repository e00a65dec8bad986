/** What the command line's packages share. It is no API, and may change in any release. */
@NullMarked
package org.ldnet.cli.console;

import org.jspecify.annotations.NullMarked;
