/** The machinery behind the analysis package: a query held in memory, and the searches and samplings that run on it. */
@NullMarked
package org.ldnet.engine.internal.analysis;

import org.jspecify.annotations.NullMarked;
