/** The Kalman filter that corrects a model with readings. It touches the model and what lies below it. */
@NullMarked
package org.ldnet.engine.prediction.filter;

import org.jspecify.annotations.NullMarked;
