/** The one definition of each setting, behind dialog, flag and reference page. It touches only the data package. */
@NullMarked
package org.ldnet.engine.settings;

import org.jspecify.annotations.NullMarked;
