/** The LDNet ONNX and FMU Writer node. */
@NullMarked
package org.ldnet.knime.onnx;

import org.jspecify.annotations.NullMarked;
