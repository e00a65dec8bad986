<?xml version="1.0" encoding="UTF-8"?>
<!-- Ant steps that wrap the engine and ND4J's natives as OSGi bundles. The feature's build imports them too. -->
<project name="bundles" xmlns:rsel="antlib:org.apache.tools.ant.types.resources.selectors">
  <dirname property="bundles.dir" file="${ant.file.bundles}"/>
  <property name="root" location="${bundles.dir}/../.."/>
  <property name="plugins" location="${project.build.directory}/plugins"/>
  <property name="staging" location="${project.build.directory}/staging"/>
  <property name="stamp" value="${project.build.outputTimestamp}"/>

  <!-- The three native libraries of a platform. JavaCPP and Eclipse have different names for platforms. -->
  <macrodef name="natives">
    <attribute name="platform"/>
    <attribute name="os"/>
    <attribute name="arch"/>
    <sequential>
      <copy file="${org.nd4j:nd4j-native:jar:@{platform}}" tofile="${staging}/@{platform}/natives/nd4j.jar"/>
      <copy file="${org.bytedeco:openblas:jar:@{platform}}" tofile="${staging}/@{platform}/natives/openblas.jar"/>
      <copy file="${org.bytedeco:javacpp:jar:@{platform}}" tofile="${staging}/@{platform}/natives/javacpp.jar"/>
      <jar destfile="${plugins}/org.ldnet.engine.natives.@{os}.@{arch}_${bundle.version}.jar"
           basedir="${staging}/@{platform}" compress="false" modificationtime="${stamp}">
        <manifest>
          <attribute name="Bundle-ManifestVersion" value="2"/>
          <attribute name="Bundle-SymbolicName" value="org.ldnet.engine.natives.@{os}.@{arch}"/>
          <attribute name="Bundle-Name" value="ND4J and OpenBLAS natives of LDNet (@{platform})"/>
          <attribute name="Bundle-Version" value="${bundle.version}"/>
          <attribute name="Bundle-Vendor" value="LDNet"/>
          <attribute name="Bundle-ClassPath" value="natives/nd4j.jar,natives/openblas.jar,natives/javacpp.jar"/>
          <attribute name="Fragment-Host"
                     value='org.ldnet.engine;bundle-version="[${bundle.version},${bundle.version}]"'/>
          <attribute name="Eclipse-PlatformFilter" value="(&amp;(osgi.os=@{os})(osgi.arch=@{arch}))"/>
          <attribute name="Eclipse-BundleShape" value="dir"/>
        </manifest>
      </jar>
      <delete dir="${staging}/@{platform}"/>
    </sequential>
  </macrodef>

  <target name="engine-and-local-natives">
    <delete dir="${plugins}"/>
    <delete dir="${staging}"/>
    <mkdir dir="${plugins}"/>
    <copy todir="${staging}/engine/lib" flatten="true">
      <restrict>
        <path refid="maven.runtime.classpath"/>
        <rsel:name name="*.jar"/>
        <rsel:not>
          <rsel:or>
            <rsel:name name="*-${native.platform}.jar"/>
            <rsel:name name="*ldnet-engine-*"/>
            <rsel:name name="*ldnet-cases-*"/>
          </rsel:or>
        </rsel:not>
      </restrict>
    </copy>
    <pathconvert property="libraries" pathsep="," dirsep="/">
      <sort><fileset dir="${staging}/engine/lib"/></sort>
      <chainedmapper><flattenmapper/><globmapper from="*" to="lib/*"/></chainedmapper>
    </pathconvert>
    <jar destfile="${plugins}/org.ldnet.engine_${bundle.version}.jar" basedir="${staging}/engine"
         manifest="${bundles.dir}/MANIFEST.MF" modificationtime="${stamp}">
      <zipfileset src="${org.ldnet:ldnet-engine:jar}" includes="org/** META-INF/resources/** META-INF/services/**"/>
      <zipfileset src="${org.ldnet:ldnet-cases:jar}" includes="org/**"/>
      <fileset dir="${root}" includes="LICENSE THIRD-PARTY.md licenses/*"/>
      <manifest>
        <attribute name="Bundle-Version" value="${bundle.version}"/>
        <attribute name="Bundle-ClassPath" value=".,${libraries}"/>
      </manifest>
    </jar>

    <loadresource property="local.os">
      <string value="${native.platform}"/>
      <filterchain>
        <replaceregex pattern="-.*" replace=""/>
        <replacestring from="windows" to="win32"/>
      </filterchain>
    </loadresource>
    <condition property="local.arch" value="aarch64" else="x86_64">
      <contains string="${native.platform}" substring="arm64"/>
    </condition>
    <natives platform="${native.platform}" os="${local.os}" arch="${local.arch}"/>
  </target>
</project>
