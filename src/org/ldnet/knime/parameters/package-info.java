/** Parts of dialogs that several nodes share. Field keys are stored in workflows and never change. */
@NullMarked
package org.ldnet.knime.parameters;

import org.jspecify.annotations.NullMarked;
