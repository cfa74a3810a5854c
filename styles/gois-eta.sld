<?xml version="1.0" encoding="UTF-8"?>
<!-- Each class is a FeatureTypeStyle of its own, so that the most urgent is drawn last, on top, however the features are stored.
     Areas are only outlined: a tint would turn the hazard under them into the colour of another class. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>gois-eta</Name>
    <UserStyle>
      <Name>gois-eta</Name>
      <Title>Places by arrival</Title>
      <Abstract>When the hazard reaches each geographic object of interest. Darker is sooner; hatched or crossed was not assessed.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Not at risk</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>false</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#737373</CssParameter><CssParameter name="stroke-width">0.9</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Not at risk</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>false</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#737373</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Not at risk</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>false</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#ffffff</CssParameter></Fill><Stroke><CssParameter name="stroke">#737373</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>8</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Not assessed</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>at_risk</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Fill><GraphicFill><Graphic><Mark><WellKnownName>shape://slash</WellKnownName><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1</CssParameter></Stroke></Mark><Size>8</Size></Graphic></GraphicFill></Fill><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1.5</CssParameter><CssParameter name="stroke-dasharray">5 3</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Not assessed</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>at_risk</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">5</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffd92f</CssParameter><CssParameter name="stroke-width">3</CssParameter><CssParameter name="stroke-dasharray">5 5</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Not assessed</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsNull><ogc:PropertyName>at_risk</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>x</WellKnownName><Fill><CssParameter name="fill">#1a1a1a</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1</CssParameter></Stroke></Mark><Size>13</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>At risk, time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>true</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#e7298a</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>At risk, time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>true</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#e7298a</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>At risk, time not known</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>at_risk</ogc:PropertyName><ogc:Literal>true</ogc:Literal></ogc:PropertyIsEqualTo>
            <ogc:PropertyIsNull><ogc:PropertyName>eta_hours</ogc:PropertyName></ogc:PropertyIsNull>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#e7298a</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>After 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#fdf6b7</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>After 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#fdf6b7</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>After 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#fdf6b7</CssParameter></Fill><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#d5ee92</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#d5ee92</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 7 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>168</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#d5ee92</CssParameter></Fill><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#b1dc9f</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#b1dc9f</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 days</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>72</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#b1dc9f</CssParameter></Fill><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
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
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#86d3b8</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 24 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#86d3b8</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 24 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>24</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#86d3b8</CssParameter></Fill><Stroke><CssParameter name="stroke">#1a1a1a</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#45bcc2</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#45bcc2</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 12 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>12</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#45bcc2</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1d9bc1</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1d9bc1</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 6 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#1d9bc1</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#1f6fb2</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#1f6fb2</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 3 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#1f6fb2</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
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
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#24409a</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 1 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#24409a</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>Within 1 h</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsGreaterThan><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsGreaterThan>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#24409a</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">4</CssParameter></Stroke></PolygonSymbolizer>
          <PolygonSymbolizer><Stroke><CssParameter name="stroke">#081d58</CssParameter><CssParameter name="stroke-width">2.8</CssParameter></Stroke></PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">6</CssParameter></Stroke></LineSymbolizer>
          <LineSymbolizer><Stroke><CssParameter name="stroke">#081d58</CssParameter><CssParameter name="stroke-width">4</CssParameter><CssParameter name="stroke-linecap">round</CssParameter></Stroke></LineSymbolizer>
        </Rule>
        <Rule>
          <Title>At the reference time or before</Title>
          <ogc:Filter><ogc:And>
            <ogc:PropertyIsLessThanOrEqualTo><ogc:PropertyName>eta_hours</ogc:PropertyName><ogc:Literal>0</ogc:Literal></ogc:PropertyIsLessThanOrEqualTo>
            <ogc:PropertyIsEqualTo><ogc:Function name="dimension"><ogc:PropertyName>geometry</ogc:PropertyName></ogc:Function><ogc:Literal>0</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:And></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#081d58</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.5</CssParameter></Stroke></Mark><Size>12</Size></Graphic></PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
