package org.knime.core.node;

import org.knime.core.node.message.Message;

public interface NodeModelWarningListener {
    void warningChanged(Message warning);
}
