<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishes the trend of a layer on WMS, and answers with JSON. Send it as an administrator. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>trend:Publish</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>layer</ows:Identifier>
      <wps:Data><wps:LiteralData>trend:sample</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>name</ows:Identifier>
      <wps:Data><wps:LiteralData>trend:greening</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>overwrite</ows:Identifier>
      <wps:Data><wps:LiteralData>true</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json">
      <ows:Identifier>result</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
