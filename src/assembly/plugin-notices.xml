<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <!-- Named so that unzipping into WEB-INF/lib replaces nothing of another extension. -->
  <files>
    <file>
      <source>src/assembly/geotrend-README.txt</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>LICENSE</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>GEOTREND_LICENSE.txt</destName>
    </file>
  </files>
</component>
