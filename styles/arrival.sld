<?xml version="1.0" encoding="UTF-8"?>
<!-- Normalize puts the least value at 0 and the greatest at 255. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>arrival</Name>
    <UserStyle>
      <Name>arrival</Name>
      <Title>Hazard arrival</Title>
      <Abstract>A grid of arrival times, from the earliest in dark red to the latest in pale yellow.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#8a1119" quantity="0"/>
              <ColorMapEntry color="#d73c22" quantity="63.75"/>
              <ColorMapEntry color="#fa8439" quantity="127.5"/>
              <ColorMapEntry color="#fec965" quantity="191.25"/>
              <ColorMapEntry color="#fff3b8" quantity="255"/>
            </ColorMap>
            <ContrastEnhancement><Normalize/></ContrastEnhancement>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
