package org.knime.core.node.message;

public final class Message {
    private Message() {}

    public native String getSummary();
}
