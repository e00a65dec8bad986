package org.ldnet.knime.node;

final class Manual {
    private Manual() {}

    static String link(String page) {
        return "";
    }
}
