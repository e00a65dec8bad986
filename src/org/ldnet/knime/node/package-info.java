/** What every node shares: description, dialog, view, warnings and progress. Only this package touches the parts of KNIME that its manifests mark internal. */
@NullMarked
package org.ldnet.knime.node;

import org.jspecify.annotations.NullMarked;
