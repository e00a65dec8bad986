/**
 * Restates a trained model as an ONNX graph. It reads models, and writes with the ONNX message classes that come with
 * ND4J, which are plain Java.
 */
@NullMarked
package org.ldnet.engine.onnx;

import org.jspecify.annotations.NullMarked;
