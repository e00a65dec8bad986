/** How an LDNet is trained: its default settings and its schedules. {@link org.ldnet.engine.internal.ldnet.training.LdnetFamily} is the way in. */
@NullMarked
package org.ldnet.engine.internal.ldnet.training;

import org.jspecify.annotations.NullMarked;
