<?xml version="1.0" encoding="UTF-8"?>
<!-- Normalize puts the least value at 0 and the greatest at 255. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>grid</Name>
    <UserStyle>
      <Name>grid</Name>
      <Title>Values</Title>
      <Abstract>From the least value of the grid to the greatest.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#440154" quantity="0"/>
              <ColorMapEntry color="#3b528b" quantity="63.75"/>
              <ColorMapEntry color="#21918c" quantity="127.5"/>
              <ColorMapEntry color="#5ec962" quantity="191.25"/>
              <ColorMapEntry color="#fde725" quantity="255"/>
            </ColorMap>
            <ContrastEnhancement><Normalize/></ContrastEnhancement>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
