<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers with a GeoTIFF: the slope per decade and its interval, in a box. Nothing is stored. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>trend:Compute</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>layer</ows:Identifier>
      <wps:Data><wps:LiteralData>trend:sample</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>area</ows:Identifier>
      <wps:Data><wps:LiteralData>11,46.5,12,47</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>unit</ows:Identifier>
      <wps:Data><wps:LiteralData>decade</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>bands</ows:Identifier>
      <wps:Data><wps:LiteralData>sen_slope,sen_lower,sen_upper,p</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="image/tiff">
      <ows:Identifier>result</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
