<?xml version="1.0" encoding="UTF-8"?>
<!--
  Heimdall's configuration. Every element and attribute may be left out; the values here are the defaults.
  It is checked against schemas/server.config.xsd at each start.
-->
<heimdall xmlns="urn:heimdall:configuration:1">

  <!--
    address: 127.0.0.1 serves this machine only, 0.0.0.0 the whole network.
    publicAddress: the address at which clients reach the server, from which every link is built, such as
    publicAddress="https://maps.example.org/heimdall". Needed behind a proxy, and with 0.0.0.0.
  -->
  <server address="127.0.0.1" port="8080"/>

  <!--
    directory: where the embedded PostGIS keeps its data, relative to this file.
    connectionString: a PostGIS 3.3+ database to use instead, such as
    connectionString="Host=db.example.org;Database=heimdall;Username=heimdall;Password=…".
    The variable HEIMDALL_CONNECTION_STRING overrides it, and keeps the password out of this file.
  -->
  <storage directory="data"/>

  <!-- Shown to clients. Also: organisation="…" and email="…". -->
  <identity title="Heimdall" abstract="Hazards, and the places and people that they reach."/>

  <!-- The zone of times that name none: UTC, a name such as Europe/Madrid, or an offset such as +02:00. -->
  <time zone="UTC"/>

  <!--
    The log goes to standard error. level: debug (a line for each request), information, warning or error.
    Add file="logs/heimdall.log" for a file each day too; the last 31 are kept.
  -->
  <log level="information"/>

  <!--
    When two assessments are compared, a change counts if it is greater than these. The percentages are of the earlier
    value, and areaPercent serves for lengths too. They are defaults to adapt, and come from no standard.
  -->
  <evolution etaMinutes="30" areaPercent="10" peoplePercent="10" intensityPercent="20"/>

  <!--
    requestMegabytes: the body of an HTTP request.
    querySeconds: one request to an OGC service, from its start to its last byte.
    imageSidePixels: the width and the height of a map.
    tileCacheMegabytes: the tiles kept in memory; those unused for longest make room.
    unzippedMegabytes: what an imported archive may unpack to.
    gdalSeconds, gdalMegabytes: the time and memory of one GDAL program reading a file.
  -->
  <limits requestMegabytes="64" querySeconds="300" imageSidePixels="8192" tileCacheMegabytes="256"
          unzippedMegabytes="20480" gdalSeconds="3600" gdalMegabytes="4096"/>

  <!--
    The words of alerts. folder: your own phrase files, which override single phrases and add languages.
    languages: those that every alert goes out in. Without it, all that have phrases: en-GB es-ES ca-ES fr-FR it-IT de-DE, and yours.
    <phrases folder="phrases" languages="ca-ES es-ES en-GB"/>

    Alerts are signed if there is a certificate and its private key, both in PEM form.
    <signing certificate="alerts.crt" key="alerts.key"/>
  -->

  <!--
    hosts: the only hosts from which the server fetches what a request refers to, with spaces between them, such as
    hosts="data.example.org gis.example.org:8443". seconds, megabytes: the time and size of one download.
  -->
  <outbound hosts="" seconds="120" megabytes="256"/>

  <!--
    sender: the CAP sender of alerts that name none, such as sender="alerts@agency.example.org".
    approval: whether every alert needs the approval of a second person before it is sent.
    gatewayId: what this installation is called in the addresses of access points.
  -->
  <alerts approval="false" gatewayId="heimdall"/>

  <!--
    The SMTP server through which alerts go to subscribers. Without a host there is no e-mail channel.
      <mail host="smtp.example.org" from="alerts@example.org" user="alerts" password="…"/>
    security: starttls, tls or none, for which the port is 587, 465 or 25 unless given.
    The variable HEIMDALL_MAIL_PASSWORD overrides the password.
  -->
  <mail security="starttls"/>

  <!--
    How an impact is rated, on one scale: very low, low, medium, high, very high. These are starting points:
    adapt them to your agency's own doctrine. Each part replaces its default as a whole.
  -->
  <impact>

    <!--
      The least intensity of each hazard level; less than "low" is very low. Add measures as you need them.
      unmeasured is the level where no intensity is known, as with a plain fire perimeter.
      The steps of flame length and fireline intensity from "medium" up are those of the fire suppression chart
      (Andrews and Rothermel 1982: 4, 8 and 11 ft). The others have no source.
    -->
    <hazardLevels unmeasured="high">
      <measure name="depth" unit="m" low="0.1" medium="0.5" high="1" veryHigh="2"/>
      <measure name="velocity" unit="m/s" low="0.25" medium="0.5" high="1" veryHigh="2"/>
      <measure name="flame-length" unit="m" low="0.5" medium="1.2" high="2.4" veryHigh="3.4"/>
      <measure name="fireline-intensity" unit="kW/m" low="60" medium="350" high="1700" veryHigh="3500"/>
      <measure name="susceptibility" low="0.2" medium="0.4" high="0.6" veryHigh="0.8"/>
    </hazardLevels>

    <!--
      How much it matters that a place is hit. A place has a level when one of the named fields, or else its
      layer's label, holds one of that level's phrases as whole words. All others have the default.
    -->
    <criticality default="medium" fields="type kind amenity category use building infrastructure_type obj_type">
      <kinds level="very high">
        hospital, nursing home, care home, school, kindergarten, campsite, camp site, prison
      </kinds>
      <kinds level="high">
        clinic, fire station, police, ambulance, substation, power plant, power line, water works, dam, fuel,
        airport, motorway
      </kinds>
    </criticality>

    <!-- The risk level of a place, by its criticality (the row) and its hazard level (the attribute).
         A GOI is flagged as a priority from the risk level "priority". -->
    <riskMatrix priority="very high">
      <row criticality="very low"  veryLow="very low" low="very low" medium="very low"  high="low"       veryHigh="medium"/>
      <row criticality="low"       veryLow="very low" low="very low" medium="low"       high="medium"    veryHigh="high"/>
      <row criticality="medium"    veryLow="very low" low="low"      medium="medium"    high="high"      veryHigh="very high"/>
      <row criticality="high"      veryLow="low"      low="medium"   medium="high"      high="very high" veryHigh="very high"/>
      <row criticality="very high" veryLow="medium"   low="high"     medium="very high" high="very high" veryHigh="very high"/>
    </riskMatrix>

    <!--
      The share of an asset's value that each depth of water, in metres, destroys. An asset takes the curve whose name,
      or one of whose phrases, is in its kind or its layer's label. The figures are those for Europe of Huizinga, de Moel and
      Szewczyk (2017), Global flood depth-damage functions, European Commission, Joint Research Centre; the phrases have no source.
      file="curves.csv" replaces the figures: depths in the first column, and a column for each curve.
    -->
    <damage depths="0 0.5 1 1.5 2 3 4 5 6">
      <curve name="residential"  shares="0 0.25 0.40 0.50 0.60 0.75 0.85 0.95 1">house, home, dwelling, flat, apartment, farmhouse, detached</curve>
      <curve name="commercial"   shares="0 0.15 0.30 0.45 0.55 0.75 0.90 1 1">shop, retail, office, hotel, supermarket</curve>
      <curve name="industrial"   shares="0 0.15 0.27 0.40 0.52 0.70 0.85 1 1">industry, factory, warehouse</curve>
      <curve name="agricultural" shares="0 0.30 0.55 0.65 0.75 0.85 0.95 1 1">agriculture, farmland, crop, arable, orchard, vineyard</curve>
      <curve name="transport"    shares="0 0.32 0.54 0.70 0.83 1 1 1 1">airport, train station, bus station</curve>
      <curve name="road"         shares="0 0.25 0.42 0.55 0.65 0.80 0.90 1 1">street, motorway, highway</curve>
    </damage>

    <!--
      What may follow; defaults with no source. A rule applies to an asset at risk whose kind or label holds one of its
      phrases, from a hazard level (default: any), for some hazard types (default: all). A sequence applies where a hazard of one
      of the types "then" meets ground that one of the type "first" has struck.
    -->
    <cascades>
      <rule name="dam-failure" hazards="flood flash-flood landslide forest-fire" effect="A flood downstream, if the dam or its gates fail.">dam, weir, levee</rule>
      <rule name="power-failure" effect="Power cuts, and new fires from fallen or arcing lines.">power line, substation, power plant</rule>
      <rule name="fuel-fire" hazards="forest-fire" effect="An explosion, and fire and smoke from burning fuel.">fuel, petrol station, gas station</rule>
      <rule name="fuel-spill" hazards="flood flash-flood landslide" level="low" effect="A fuel spill that pollutes the water.">fuel, petrol station, gas station</rule>
      <rule name="river-blocked" hazards="landslide" effect="A flood upstream, and a surge when the blockage gives way.">river, stream</rule>
      <sequence name="burn-scar" first="forest-fire" then="flood flash-flood landslide" effect="Burnt ground sheds rain and soil: a faster flood, and debris flows."/>
      <sequence name="soaked-ground" first="flood" then="landslide" effect="Soaked and undercut slopes fail more readily."/>
    </cascades>

  </impact>

  <!--
    How scenarios are compared. A weight says how much a criterion counts beside the others; 0 leaves it out. A scale is
    the difference that counts as a complete mismatch. What you do not name keeps its default. These are starting points with no source.
  -->
  <matching>
    <criterion name="hazardtype" weight="10"/>
    <criterion name="firetype" weight="4"/>
    <criterion name="intensity" weight="1" scale="10"/>             <!-- a factor -->
    <criterion name="rateofspread" weight="1" scale="5"/>           <!-- km/h -->
    <criterion name="spotting" weight="0.5"/>
    <criterion name="spottingdistance" weight="0.5" scale="1000"/>  <!-- m -->
    <criterion name="depth" weight="2" scale="3"/>                  <!-- m -->
    <criterion name="velocity" weight="1" scale="3"/>               <!-- m/s -->
    <criterion name="volume" weight="1" scale="100"/>               <!-- a factor -->
    <criterion name="temperature" weight="1" scale="20"/>           <!-- °C -->
    <criterion name="humidity" weight="1" scale="50"/>              <!-- percentage points -->
    <criterion name="windspeed" weight="1.5" scale="50"/>           <!-- km/h -->
    <criterion name="winddirection" weight="1.5" scale="180"/>      <!-- degrees -->
    <criterion name="precipitation" weight="0.5" scale="30"/>       <!-- mm/h -->
    <criterion name="forecast" weight="3"/>
    <criterion name="distance" weight="1.5" scale="500"/>           <!-- km -->
    <criterion name="season" weight="1" scale="120"/>               <!-- days -->
    <criterion name="timeofday" weight="0.5" scale="12"/>           <!-- hours -->
    <criterion name="impact" weight="1" scale="4"/>                 <!-- steps -->
    <criterion name="risklevel" weight="0.5" scale="4"/>            <!-- steps -->
    <criterion name="casualties" weight="0.5" scale="100"/>         <!-- a factor -->
    <criterion name="injured" weight="0.25" scale="100"/>           <!-- a factor -->
    <criterion name="affectedarea" weight="1" scale="100"/>         <!-- a factor -->
  </matching>

</heimdall>
