<?xml version="1.0" encoding="UTF-8"?>
<project name="update-site" default="site">
  <property name="p2" location="${project.build.directory}/p2"/>
  <property name="site" location="${project.build.directory}/site"/>
  <!-- p2 reads its locations as plain file names after "file:", with no percent-encoding. -->
  <property name="repository" value="file:${site}"/>

  <macrodef name="p2">
    <attribute name="application"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java jar="${p2}/plugins/org.eclipse.equinox.launcher.jar" fork="true" failonerror="true" timeout="600000">
        <jvmarg value="-XX:+UseSerialGC"/>
        <arg line="-nosplash -consoleLog -application @{application} -compress"/>
        <arg value="-metadataRepository"/><arg value="${repository}"/>
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <!-- The site without the other platforms' natives, which p2 would not fetch anyway. -->
  <macrodef name="platform">
    <attribute name="name"/>
    <attribute name="natives"/>
    <sequential>
      <zip destfile="${project.build.directory}/ldnet-update-site-${project.version}-@{name}.zip" compress="false"
           modificationtime="${project.build.outputTimestamp}">
        <fileset dir="${site}" excludes="plugins/*.natives.*"/>
        <fileset dir="${site}" includes="plugins/*.natives.@{natives}_*"/>
      </zip>
    </sequential>
  </macrodef>

  <!-- Makes an Eclipse installation of the bundles that Maven has copied. The tests run its director. -->
  <target name="p2">
    <delete dir="${p2}/configuration"/>
    <pathconvert property="bundles" pathsep="," dirsep="/">
      <sort>
        <fileset dir="${p2}/plugins" excludes="org.eclipse.osgi.jar *.launcher.jar *.scr.jar *.core.runtime.jar"/>
      </sort>
      <chainedmapper><flattenmapper/><globmapper from="*" to="reference:file:*"/></chainedmapper>
    </pathconvert>
    <echo file="${p2}/configuration/config.ini">
osgi.framework=file:plugins/org.eclipse.osgi.jar
osgi.bundles=reference:file:org.apache.felix.scr.jar@2:start,reference:file:org.eclipse.core.runtime.jar@start,${bundles}
osgi.instance.area=@none
eclipse.p2.data.area=@config.dir/data
</echo>
  </target>

  <target name="site" depends="p2">
    <delete dir="${site}"/>
    <delete><fileset dir="${project.build.directory}" includes="*.zip"/></delete>
    <p2 application="org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher">
      <arg value="-source"/><arg file="../feature/target"/>
      <arg value="-artifactRepository"/><arg value="${repository}"/>
      <arg line="-publishArtifacts -metadataRepositoryName LDNet -artifactRepositoryName LDNet"/>
    </p2>
    <p2 application="org.eclipse.equinox.p2.publisher.CategoryPublisher">
      <arg value="-categoryDefinition"/><arg value="file:${basedir}/category.xml"/>
      <arg line="-categoryQualifier org"/>
    </p2>
    <platform name="linux-x86_64" natives="linux.x86_64"/>
    <platform name="linux-arm64" natives="linux.aarch64"/>
    <platform name="windows-x86_64" natives="win32.x86_64"/>
    <platform name="macos-x86_64" natives="macosx.x86_64"/>
    <platform name="macos-arm64" natives="macosx.aarch64"/>
  </target>
</project>
