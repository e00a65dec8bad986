<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles the last release from git's history, and fails if a program written against it would no longer link. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ldnet</groupId>
    <artifactId>ldnet-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ldnet-compatibility</artifactId>
  <packaging>pom</packaging>
  <name>LDNet API check</name>

  <properties>
    <release.commit>9d8da54</release.commit>
    <release.dir>${project.build.directory}/${release.commit}</release.dir>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ldnet</groupId>
      <artifactId>ldnet-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <mkdir dir="${release.dir}/classes"/>
                <exec executable="git" dir="${maven.multiModuleProjectDirectory}" resultproperty="archived">
                  <arg value="archive"/>
                  <arg value="--output=${release.dir}/source.zip"/>
                  <arg line="${release.commit} engine/src/main/java cli/src/main/java"/>
                </exec>
                <fail message="The API check needs commit ${release.commit}. Run git fetch --unshallow.">
                  <condition><isfailure code="${archived}"/></condition>
                </fail>
                <unzip src="${release.dir}/source.zip" dest="${release.dir}/source" overwrite="false"/>
                <javac srcdir="${release.dir}/source/engine/src/main/java:${release.dir}/source/cli/src/main/java"
                       destdir="${release.dir}/classes" classpathref="maven.compile.classpath" encoding="UTF-8"
                       release="${maven.compiler.release}" includeantruntime="false" fork="true">
                  <compilerarg line="-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"/>
                  <compilerarg value="-proc:none"/>
                </javac>
                <jar destfile="${release.dir}/release.jar" basedir="${release.dir}/classes"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <executions>
          <execution><phase>verify</phase><goals><goal>cmp</goal></goals></execution>
        </executions>
        <configuration>
          <oldVersion><file><path>${release.dir}/release.jar</path></file></oldVersion>
          <newVersions>
            <file implementation="japicmp.maven.ConfigurationFile">
              <path>${project.basedir}/../engine/target/ldnet-engine-${project.version}.jar</path>
            </file>
            <file implementation="japicmp.maven.ConfigurationFile">
              <path>${project.basedir}/../cli/target/ldnet-cli-${project.version}.jar</path>
            </file>
          </newVersions>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <!-- The release's internal types, which have since moved. -->
            <ignoreMissingClassesByRegularExpressions>
              <regex>org\.ldnet\.engine\.(baseline|kernel|linalg|loss|network|optimizer|plot|reduced)\..*</regex>
              <regex>org\.ldnet\.engine\.cases\.Problem.*</regex>
            </ignoreMissingClassesByRegularExpressions>
            <includes>
              <include>org.ldnet.cli</include>
              <include>org.ldnet.engine.cases</include>
              <include>org.ldnet.engine.data</include>
              <include>org.ldnet.engine.metrics</include>
              <include>org.ldnet.engine.model</include>
              <include>org.ldnet.engine.onnx</include>
              <include>org.ldnet.engine.prediction</include>
              <include>org.ldnet.engine.settings</include>
              <include>org.ldnet.engine.training</include>
              <include>org.ldnet.engine.tuning</include>
              <include>org.ldnet.engine.view</include>
            </includes>
            <!-- The release marks these as being for the engine's own use, and their types were never exported. -->
            <excludes>
              <exclude>org.ldnet.engine.model.Model#baseline()</exclude>
              <exclude>org.ldnet.engine.model.Model#networks()</exclude>
              <exclude>org.ldnet.engine.model.Model#Model(org.ldnet.engine.data.Encoding,org.ldnet.engine.data.Normalization,org.ldnet.engine.settings.TrainingSettings,java.util.List)</exclude>
              <exclude>org.ldnet.engine.model.Model#Model(org.ldnet.engine.data.Encoding,org.ldnet.engine.data.Normalization,org.ldnet.engine.settings.TrainingSettings,org.ldnet.engine.reduced.Reduced)</exclude>
              <!-- Members of package-private interfaces, which are public in the class file alone. -->
              <exclude>org.ldnet.engine.cases.Problem$Field</exclude>
              <exclude>org.ldnet.engine.cases.Problem$Simulation</exclude>
              <exclude>org.ldnet.engine.model.Body$Baseline</exclude>
              <exclude>org.ldnet.engine.model.Body$Networks</exclude>
            </excludes>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
