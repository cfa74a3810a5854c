<?xml version="1.0" encoding="UTF-8"?>
<!-- Each class is a FeatureTypeStyle of its own, so that the most urgent is drawn last, on top, however the features are stored.
     The last one outlines every perimeter, so that two in one class can be told apart. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>hazard-time</Name>
    <UserStyle>
      <Name>hazard-time</Name>
      <Title>Hazard arrival</Title>
      <Abstract>When the hazard arrives, from the reference time: red to yellow within a day, then grey to violet.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#b08968</CssParameter></Fill><Stroke><CssParameter name="stroke">#b08968</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#b08968</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#b08968</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>After 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#4a4875</CssParameter></Fill><Stroke><CssParameter name="stroke">#4a4875</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>After 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#4a4875</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>After 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#4a4875</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#636694</CssParameter></Fill><Stroke><CssParameter name="stroke">#636694</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#636694</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 10 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>240</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#636694</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#7d84ad</CssParameter></Fill><Stroke><CssParameter name="stroke">#7d84ad</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#7d84ad</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#7d84ad</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 5 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#9ba4c4</CssParameter></Fill><Stroke><CssParameter name="stroke">#9ba4c4</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 5 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#9ba4c4</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 5 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>120</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#9ba4c4</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#bbc3d8</CssParameter></Fill><Stroke><CssParameter name="stroke">#bbc3d8</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#bbc3d8</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#bbc3d8</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 2 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#dde3ec</CssParameter></Fill><Stroke><CssParameter name="stroke">#dde3ec</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 2 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#dde3ec</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 2 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>48</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#dde3ec</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 24 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#fff7ce</CssParameter></Fill><Stroke><CssParameter name="stroke">#fff7ce</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 24 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#fff7ce</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 24 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#fff7ce</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#ffe590</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffe590</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffe590</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#ffe590</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 9 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#ffca67</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffca67</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 9 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffca67</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 9 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#ffca67</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#ffa840</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffa840</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffa840</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#ffa840</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 4 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#f27d34</CssParameter></Fill><Stroke><CssParameter name="stroke">#f27d34</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 4 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#f27d34</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 4 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#f27d34</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#ec603f</CssParameter></Fill><Stroke><CssParameter name="stroke">#ec603f</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ec603f</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#ec603f</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 2 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#d3351d</CssParameter></Fill><Stroke><CssParameter name="stroke">#d3351d</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 2 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#d3351d</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 2 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#d3351d</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 1 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#b41f1c</CssParameter></Fill><Stroke><CssParameter name="stroke">#b41f1c</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 1 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#b41f1c</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 1 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#b41f1c</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><CssParameter name="fill">#8a1119</CssParameter></Fill><Stroke><CssParameter name="stroke">#8a1119</CssParameter><CssParameter name="stroke-width">0.5</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#8a1119</CssParameter><CssParameter name="stroke-width">3.5</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>diamond</WellKnownName><Fill><CssParameter name="fill">#8a1119</CssParameter></Fill><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.8</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <ogc:Filter><ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#3a2a2a</CssParameter><CssParameter name="stroke-width">0.5</CssParameter><CssParameter name="stroke-opacity">0.45</CssParameter></Stroke></LineSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
