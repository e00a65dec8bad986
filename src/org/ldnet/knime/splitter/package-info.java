/** The Sample Splitter node. */
@NullMarked
package org.ldnet.knime.splitter;

import org.jspecify.annotations.NullMarked;
