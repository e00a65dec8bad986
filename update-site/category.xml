<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.ldnet.knime"><category name="ldnet"/></feature>
  <category-def name="ldnet" label="LDNet">
    <description>Latent Dynamics Networks for KNIME</description>
  </category-def>
</site>
