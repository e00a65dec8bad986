/** The LDNet Predictor node. */
@NullMarked
package org.ldnet.knime.predictor;

import org.jspecify.annotations.NullMarked;
