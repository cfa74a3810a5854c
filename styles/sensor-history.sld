<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>sensor-history</Name>
    <UserStyle>
      <Name>sensor-history</Name>
      <Title>Observations</Title>
      <Abstract>A dot for each observation, so a moving sensor leaves its track.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Good</Title>
          <ogc:Filter><ogc:PropertyIsNull><ogc:PropertyName>flags</ogc:PropertyName></ogc:PropertyIsNull></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#1d4ed8</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>7</Size></Graphic></PointSymbolizer>
        </Rule>
        <Rule>
          <Title>Flagged value</Title>
          <ogc:Filter><ogc:Not><ogc:PropertyIsNull><ogc:PropertyName>flags</ogc:PropertyName></ogc:PropertyIsNull></ogc:Not></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>triangle</WellKnownName><Fill><CssParameter name="fill">#f59e0b</CssParameter></Fill><Stroke><CssParameter name="stroke">#7c2d12</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>13</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
