/** {@link org.ldnet.engine.Ldnet}, the short way in. It may use every other package, and none uses it. */
@NullMarked
package org.ldnet.engine;

import org.jspecify.annotations.NullMarked;
