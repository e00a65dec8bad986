package org.knime.core.node;

public class KNIMEException extends Exception {
    private KNIMEException() {}
}
