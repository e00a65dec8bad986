/** The Data Checker node. */
@NullMarked
package org.ldnet.knime.checker;

import org.jspecify.annotations.NullMarked;
