/** The one splitter of samples into training and held-out data. It touches only the data package. */
@NullMarked
package org.ldnet.engine.data.split;

import org.jspecify.annotations.NullMarked;
