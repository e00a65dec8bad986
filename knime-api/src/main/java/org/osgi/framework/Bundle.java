package org.osgi.framework;

public interface Bundle {}
