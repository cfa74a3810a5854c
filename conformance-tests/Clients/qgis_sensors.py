"""Opens the sensors' layers in headless QGIS, and prints as JSON what it shows now and at a past time.

The map comes through WMS with a temporal range; the history is filtered as the temporal controller filters it.
"""
import json
import os
import sys

from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsDateTimeRange, QgsFeatureRequest,
                       QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer, QgsRectangle, QgsSettings,
                       QgsVectorLayer, QgsVectorLayerTemporalContext, QgsVectorLayerTemporalProperties)
from qgis.PyQt.QtCore import QDateTime, QSize, Qt

address, sensor, box, past = sys.argv[1:]
application = QgsApplication([], False)
application.initQgis()
moment = QDateTime.fromString(past, Qt.ISODate)
frame = QgsDateTimeRange(moment, moment.addSecs(60), True, False)
own = f"sensor = '{sensor}'"


def features(name):
    return QgsVectorLayer(f"url='{address}/wfs' typename='heimdall:{name}' version='auto'", name, "WFS")


def values(layer, expression):
    return [feature["value"] for feature in layer.getFeatures(QgsFeatureRequest().setFilterExpression(expression))]


def colour(layer, when):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    settings.setOutputSize(QSize(100, 100))
    settings.setExtent(QgsRectangle(*map(float, box.split(","))))
    if when is not None:
        settings.setIsTemporal(True)
        settings.setTemporalRange(when)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage().pixelColor(50, 50).name()


history = features("sensor_history")
temporal = history.temporalProperties()
temporal.setMode(QgsVectorLayerTemporalProperties.ModeFeatureDateTimeStartAndEndFromFields)
temporal.setStartField("time")
temporal.setEndField("until")
temporal.setIsActive(True)
context = QgsVectorLayerTemporalContext()
context.setLayer(history)

QgsSettings().setValue("qgis/connections-wms/heimdall/url", address + "/wms")
provider = next(each for each in application.dataItemProviderRegistry().providers() if each.name() == "WMS")
connection = provider.createDataItem("wms:/heimdall", None)
items = connection.createChildren()
for item in items:
    items.extend(item.children())
item = next(each for each in items if each.name() == "Sensors: latest values")
picture = QgsRasterLayer(item.mimeUris()[0].uri, "picture", "wms")
print(json.dumps({
    "latest": values(features("sensor_latest"), own),
    "history": values(history, f"{own} AND ({temporal.createFilterString(context, frame)})"),
    "temporal": picture.temporalProperties().isActive(),
    "now": colour(picture, None),
    "then": colour(picture, frame),
}), flush=True)

# QGIS may crash while Python takes it apart.
os._exit(0)
