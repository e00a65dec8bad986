<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ldnet.knime" label="LDNet for KNIME" version="@version@" provider-name="LDNet">
  <description>Nodes that learn how a field in space and time responds to input signals, with Latent Dynamics Networks, and predict it for new signals.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0"><![CDATA[LDNet for KNIME is under the licence below. It includes libraries under their own licences, which THIRD-PARTY.md in the installed feature lists.

@licence@]]></license>

  <plugin id="org.ldnet.knime" version="@version@" unpack="false"/>
  <plugin id="org.ldnet.engine" version="@version@"/>
  <plugin id="org.ldnet.engine.natives.linux.x86_64" version="@version@" os="linux" arch="x86_64" fragment="true"/>
  <plugin id="org.ldnet.engine.natives.linux.aarch64" version="@version@" os="linux" arch="aarch64" fragment="true"/>
  <plugin id="org.ldnet.engine.natives.win32.x86_64" version="@version@" os="win32" arch="x86_64" fragment="true"/>
  <plugin id="org.ldnet.engine.natives.macosx.x86_64" version="@version@" os="macosx" arch="x86_64" fragment="true"/>
  <plugin id="org.ldnet.engine.natives.macosx.aarch64" version="@version@" os="macosx" arch="aarch64" fragment="true"/>
</feature>
