<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>alerts</Name>
    <UserStyle>
      <Name>alerts</Name>
      <Title>Alerts by severity</Title>
      <Abstract>Actual alerts are filled, with the gravest on top. Exercises and tests are dashed, empty and labelled.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Severity unknown</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Unknown</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#9e9e9e</CssParameter><CssParameter name="fill-opacity">0.45</CssParameter></Fill><Stroke><CssParameter name="stroke">#616161</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Severity unknown, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Unknown</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#9e9e9e</CssParameter></Fill><Stroke><CssParameter name="stroke">#616161</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Minor</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Minor</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#4393c3</CssParameter><CssParameter name="fill-opacity">0.45</CssParameter></Fill><Stroke><CssParameter name="stroke">#2166ac</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Minor, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Minor</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#4393c3</CssParameter></Fill><Stroke><CssParameter name="stroke">#2166ac</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Moderate</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Moderate</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#ffd92f</CssParameter><CssParameter name="fill-opacity">0.45</CssParameter></Fill><Stroke><CssParameter name="stroke">#b38f00</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Moderate, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Moderate</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#ffd92f</CssParameter></Fill><Stroke><CssParameter name="stroke">#b38f00</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Severe</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Severe</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#f46d1b</CssParameter><CssParameter name="fill-opacity">0.45</CssParameter></Fill><Stroke><CssParameter name="stroke">#c44d00</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Severe, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Severe</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#f46d1b</CssParameter></Fill><Stroke><CssParameter name="stroke">#c44d00</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Extreme</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Extreme</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#a50026</CssParameter><CssParameter name="fill-opacity">0.45</CssParameter></Fill><Stroke><CssParameter name="stroke">#67001f</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Extreme, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>severity</ogc:PropertyName><ogc:Literal>Extreme</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#a50026</CssParameter></Fill><Stroke><CssParameter name="stroke">#67001f</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Exercise or test</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#542788</CssParameter><CssParameter name="stroke-width">2</CssParameter><CssParameter name="stroke-dasharray">8 5</CssParameter></Stroke></PolygonSymbolizer>
          <TextSymbolizer><Label><ogc:PropertyName>status</ogc:PropertyName></Label><Font><CssParameter name="font-size">12</CssParameter><CssParameter name="font-weight">bold</CssParameter></Font><LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0.5</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint></PointPlacement></LabelPlacement><Halo><Radius>2</Radius></Halo><Fill><CssParameter name="fill">#542788</CssParameter></Fill></TextSymbolizer>
        </Rule>
        <Rule>
          <Title>Exercise or test, at a point</Title>
          <ogc:Filter><ogc:And><ogc:PropertyIsLessThan><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThan><ogc:PropertyIsNotEqualTo><ogc:PropertyName>status</ogc:PropertyName><ogc:Literal>Actual</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>triangle</WellKnownName><Fill><CssParameter name="fill">#ffffff</CssParameter></Fill><Stroke><CssParameter name="stroke">#542788</CssParameter><CssParameter name="stroke-width">2</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
          <TextSymbolizer><Label><ogc:PropertyName>status</ogc:PropertyName></Label><Font><CssParameter name="font-size">12</CssParameter><CssParameter name="font-weight">bold</CssParameter></Font><LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>10</DisplacementX><DisplacementY>0</DisplacementY></Displacement></PointPlacement></LabelPlacement><Halo><Radius>2</Radius></Halo><Fill><CssParameter name="fill">#542788</CssParameter></Fill></TextSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
