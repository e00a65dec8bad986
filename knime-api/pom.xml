<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ldnet</groupId>
    <artifactId>ldnet-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ldnet-knime-api</artifactId>
  <name>Declarations of KNIME's API</name>
  <description>
    KNIME's jars are in no Maven repository, so the plug-in compiles against these declarations of the types and
    members that it uses. "native" stands for a body that KNIME has. They are never shipped;
    docs/installing.md says how to check them against a real KNIME.
  </description>
</project>
