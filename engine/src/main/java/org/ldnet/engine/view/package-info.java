/**
 * Figures of results, as self-contained web pages and as pictures, and the report on a training run. Figures read only
 * tables; the report asks a model only for what every kind of model has.
 */
@NullMarked
package org.ldnet.engine.view;

import org.jspecify.annotations.NullMarked;
