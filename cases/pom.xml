<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ldnet</groupId>
    <artifactId>ldnet-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ldnet-cases</artifactId>
  <name>LDNet example cases</name>

  <dependencies>
    <dependency>
      <groupId>org.ldnet</groupId>
      <artifactId>ldnet-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The launcher's build sets this property, and compiles no tests. -->
    <profile>
      <id>tests</id>
      <activation><property><name>!maven.test.skip</name></property></activation>
      <dependencies>
        <dependency>
          <groupId>org.ldnet</groupId>
          <artifactId>ldnet-engine</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
