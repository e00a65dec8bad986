/** The engine's side of the speed benchmark. It reaches into the engine's internal packages, and is never shipped. */
@NullMarked
package org.ldnet.bench;

import org.jspecify.annotations.NullMarked;
