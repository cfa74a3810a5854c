<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>sensor-values</Name>
    <UserStyle>
      <Name>sensor-values</Name>
      <Title>Latest values</Title>
      <Abstract>A dot for a good value, a triangle for a flagged one and a square for one whose sensor has gone silent.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Good</Title>
          <ogc:Filter><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#1d4ed8</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>11</Size></Graphic></PointSymbolizer>
        </Rule>
        <Rule>
          <Title>Flagged value</Title>
          <ogc:Filter><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>flagged</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>triangle</WellKnownName><Fill><CssParameter name="fill">#f59e0b</CssParameter></Fill><Stroke><CssParameter name="stroke">#7c2d12</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>19</Size></Graphic></PointSymbolizer>
        </Rule>
        <Rule>
          <Title>Silent: an old value</Title>
          <ogc:Filter><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>silent</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>square</WellKnownName><Fill><CssParameter name="fill">#b91c1c</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>14</Size></Graphic></PointSymbolizer>
        </Rule>
        <Rule>
          <Title>Expired or switched off</Title>
          <ogc:Filter><ogc:Or><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>inactive</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>expired</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Or></ogc:Filter>
          <PointSymbolizer><Graphic><Mark><WellKnownName>circle</WellKnownName><Fill><CssParameter name="fill">#9ca3af</CssParameter></Fill><Stroke><CssParameter name="stroke">#ffffff</CssParameter><CssParameter name="stroke-width">1.2</CssParameter></Stroke></Mark><Size>9</Size></Graphic></PointSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>0</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#991b1b</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-38</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#991b1b</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>5</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-76</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#991b1b</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>7</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-114</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#991b1b</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>9</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsNotEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsNotEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-152</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#991b1b</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>0</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-19</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-38</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-57</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>5</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-76</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-95</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
        <Rule>
          <ogc:Filter><ogc:And><ogc:PropertyIsEqualTo><ogc:PropertyName>label_line</ogc:PropertyName><ogc:Literal>7</ogc:Literal></ogc:PropertyIsEqualTo><ogc:PropertyIsEqualTo><ogc:PropertyName>health</ogc:PropertyName><ogc:Literal>ok</ogc:Literal></ogc:PropertyIsEqualTo></ogc:And></ogc:Filter>
          <TextSymbolizer>
            <Label><ogc:PropertyName>label</ogc:PropertyName></Label>
            <Font><CssParameter name="font-family">DejaVu Sans</CssParameter><CssParameter name="font-size">11</CssParameter></Font>
            <LabelPlacement><PointPlacement><AnchorPoint><AnchorPointX>0</AnchorPointX><AnchorPointY>0.5</AnchorPointY></AnchorPoint><Displacement><DisplacementX>12</DisplacementX><DisplacementY>-114</DisplacementY></Displacement></PointPlacement></LabelPlacement>
            <Halo><Radius>1.5</Radius><Fill><CssParameter name="fill">#ffffff</CssParameter><CssParameter name="fill-opacity">0.9</CssParameter></Fill></Halo>
            <Fill><CssParameter name="fill">#1f2937</CssParameter></Fill>
          </TextSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
