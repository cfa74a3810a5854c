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
    requestMegabytes: the body of an HTTP request.
    querySeconds: one request to an OGC service, from its start to its last byte.
    imageSidePixels: the width and the height of a map.
    unzippedMegabytes: what an imported archive may unpack to.
    gdalSeconds, gdalMegabytes: the time and memory of one GDAL program reading a file.
  -->
  <limits requestMegabytes="64" querySeconds="300" imageSidePixels="8192"
          unzippedMegabytes="20480" gdalSeconds="3600" gdalMegabytes="4096"/>

</heimdall>
