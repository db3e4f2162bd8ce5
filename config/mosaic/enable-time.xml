<!-- PUT this to a mosaic's coverage in GeoServer's REST API, to give the layer its time dimension. -->
<coverage>
  <enabled>true</enabled>
  <metadata>
    <entry key="time">
      <dimensionInfo>
        <enabled>true</enabled>
        <presentation>LIST</presentation>
      </dimensionInfo>
    </entry>
  </metadata>
</coverage>
