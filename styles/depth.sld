<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>depth</Name>
    <UserStyle>
      <Name>depth</Name>
      <Title>Water depth</Title>
      <Abstract>Depth in metres. Dry cells and cells without data are left clear.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#c6e2f5" quantity="0" opacity="0"/>
              <ColorMapEntry color="#c6e2f5" quantity="1E-30" label="Above 0 m"/>
              <ColorMapEntry color="#8fc3e6" quantity="0.5" label="0.5 m"/>
              <ColorMapEntry color="#5aa2d6" quantity="1" label="1 m"/>
              <ColorMapEntry color="#2b78bd" quantity="2" label="2 m"/>
              <ColorMapEntry color="#0d529e" quantity="3" label="3 m"/>
              <ColorMapEntry color="#08285c" quantity="5" label="5 m or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
