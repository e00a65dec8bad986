/** Figures of results, as self-contained web pages and as pictures. It reads tables and knows nothing of models. */
@NullMarked
package org.ldnet.engine.view;

import org.jspecify.annotations.NullMarked;
