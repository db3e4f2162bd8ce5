<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers with JSON: one pixel's observations, and every statistic. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>trend:Point</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>layer</ows:Identifier>
      <wps:Data><wps:LiteralData>trend:sample</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>x</ows:Identifier>
      <wps:Data><wps:LiteralData>11.405</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>y</ows:Identifier>
      <wps:Data><wps:LiteralData>46.745</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>crs</ows:Identifier>
      <wps:Data><wps:LiteralData>EPSG:4326</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json">
      <ows:Identifier>result</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
