<?xml version="1.0" encoding="UTF-8"?>
<project name="feature" default="feature">
  <import file="../engine/bundle/bundles.xml"/>
  <property name="features" location="${project.build.directory}/features"/>

  <target name="feature">
    <delete dir="${plugins}"/>
    <delete dir="${features}"/>
    <delete dir="${staging}"/>
    <copy file="${root}/engine/bundle/target/plugins/org.ldnet.engine_${bundle.version}.jar" todir="${plugins}"/>
    <!-- A jar's manifest file wins over its nested attributes, so the version goes into a copy. -->
    <copy file="${root}/META-INF/MANIFEST.MF" tofile="${staging}/plugin/MANIFEST.MF" overwrite="true"/>
    <manifest file="${staging}/plugin/MANIFEST.MF" mode="update">
      <attribute name="Bundle-Version" value="${bundle.version}"/>
    </manifest>
    <jar destfile="${plugins}/org.ldnet.knime_${bundle.version}.jar" manifest="${staging}/plugin/MANIFEST.MF"
         modificationtime="${stamp}">
      <zipfileset src="${org.ldnet:ldnet-knime:jar}" excludes="META-INF/MANIFEST.MF"/>
    </jar>
    <natives platform="linux-x86_64" os="linux" arch="x86_64"/>
    <natives platform="linux-arm64" os="linux" arch="aarch64"/>
    <natives platform="windows-x86_64" os="win32" arch="x86_64"/>
    <natives platform="macosx-x86_64" os="macosx" arch="x86_64"/>
    <natives platform="macosx-arm64" os="macosx" arch="aarch64"/>

    <loadfile property="licence" srcfile="${root}/LICENSE" encoding="UTF-8"/>
    <copy file="feature.xml" todir="${staging}/feature" encoding="UTF-8">
      <filterset>
        <filter token="version" value="${bundle.version}"/>
        <filter token="licence" value="${licence}"/>
      </filterset>
    </copy>
    <mkdir dir="${features}"/>
    <zip destfile="${features}/org.ldnet.knime_${bundle.version}.jar" basedir="${staging}/feature"
         modificationtime="${stamp}">
      <fileset dir="${root}" includes="LICENSE THIRD-PARTY.md licenses/*"/>
    </zip>
  </target>
</project>
