/** The Data Normalizer node. */
@NullMarked
package org.ldnet.knime.normalizer;

import org.jspecify.annotations.NullMarked;
