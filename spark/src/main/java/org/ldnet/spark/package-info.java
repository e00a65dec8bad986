/** The Spark application that runs tuning trials. The engine starts it with {@code spark-submit}; it has no API. */
@NullMarked
package org.ldnet.spark;

import org.jspecify.annotations.NullMarked;
