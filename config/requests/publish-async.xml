<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishes in the background: the answer comes at once, with a statusLocation to ask for the progress.
     It tests the summer means since 2005, and controls the false discovery rate. -->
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
      <wps:Data><wps:LiteralData>trend:summer</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>overwrite</ows:Identifier>
      <wps:Data><wps:LiteralData>true</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>time</ows:Identifier>
      <wps:Data><wps:LiteralData>2005/2024</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>months</ows:Identifier>
      <wps:Data><wps:LiteralData>6-8</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>aggregate</ows:Identifier>
      <wps:Data><wps:LiteralData>year</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>fdr</ows:Identifier>
      <wps:Data><wps:LiteralData>true</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output asReference="true">
        <ows:Identifier>result</ows:Identifier>
      </wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
