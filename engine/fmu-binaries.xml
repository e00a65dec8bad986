<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles the FMU's C code for each platform that has a compiler on the PATH. Without one, the build goes on, and
     an export says which binary its FMU lacks. With fmu.strict, a warning or a failure stops the build. -->
<project name="fmu-binaries" default="binaries" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <property environment="env"/>
  <property name="sources" location="src/main/resources/org/ldnet/engine/fmu/sources"/>
  <property name="binaries" location="target/classes/org/ldnet/engine/fmu/binaries"/>
  <property name="fmu.strict" value="false"/>
  <condition property="warnings" value="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror" else="">
    <istrue value="${fmu.strict}"/>
  </condition>
  <!-- Windows spells the variable Path. -->
  <condition property="search" value="${env.PATH}" else="${env.Path}"><isset property="env.PATH"/></condition>
  <condition property="exe" value=".exe" else=""><os family="windows"/></condition>

  <!-- The first value that a property gets stays. Zig comes first for Linux, since it links against an old glibc. -->
  <available file="zig${exe}" filepath="${search}" property="linux.compiler" value="zig"/>
  <property name="linux.flags" value="cc -target x86_64-linux-gnu.2.17" if:set="linux.compiler"/>
  <condition property="linux.compiler" value="gcc">
    <and><os name="Linux" arch="amd64"/><available file="gcc" filepath="${search}"/></and>
  </condition>
  <property name="linux.flags" value=""/>

  <!-- MinGW comes first for Windows, since Zig must first compile its own copy of MinGW's runtime. -->
  <available file="x86_64-w64-mingw32-gcc${exe}" filepath="${search}" property="windows.compiler"
             value="x86_64-w64-mingw32-gcc"/>
  <property name="windows.flags" value="-static -Wl,--no-insert-timestamp" if:set="windows.compiler"/>
  <available file="zig${exe}" filepath="${search}" property="windows.compiler" value="zig"/>
  <property name="windows.flags" value="cc -target x86_64-windows-gnu"/>

  <macrodef name="library">
    <attribute name="platform"/>
    <attribute name="file"/>
    <sequential>
      <condition property="@{platform}.wanted">
        <and>
          <isset property="@{platform}.compiler"/>
          <or>
            <istrue value="${fmu.strict}"/>
            <not><uptodate targetfile="${binaries}/@{file}"><srcfiles dir="${sources}"/></uptodate></not>
          </or>
        </and>
      </condition>
      <echo level="warning" unless:set="@{platform}.compiler"
            message="No C compiler for @{platform} was found, so the FMU's @{file} was not compiled."/>
      <sequential if:set="@{platform}.wanted">
        <!-- Linkers leave further files beside a library, so it is made elsewhere. -->
        <mkdir dir="target/fmu"/>
        <delete file="target/fmu/@{file}" quiet="true"/>
        <delete file="${binaries}/@{file}" quiet="true"/>
        <exec executable="${@{platform}.compiler}" dir="target/fmu" failonerror="${fmu.strict}">
          <arg line="${@{platform}.flags} -std=c99 -O2 -s -shared -fPIC ${warnings} -o @{file}"/>
          <arg file="${sources}/fmi2.c"/>
          <arg file="${sources}/fmi3.c"/>
          <arg value="-lm"/>
        </exec>
        <copy todir="${binaries}"><fileset dir="target/fmu" includes="@{file}"/></copy>
      </sequential>
    </sequential>
  </macrodef>

  <target name="binaries">
    <library platform="linux" file="x86_64-linux.so"/>
    <library platform="windows" file="x86_64-windows.dll"/>
  </target>
</project>
