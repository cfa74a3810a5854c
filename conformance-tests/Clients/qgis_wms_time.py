"""Plays a WMS layer in headless QGIS, opened as its browser opens it, and saves a picture of each frame.

Prints whether QGIS took the layer for a temporal one, and the start of each frame, as JSON.
"""
import json
import os
import sys

from qgis.core import (QgsApplication, QgsDateTimeRange, QgsInterval, QgsMapRendererSequentialJob, QgsMapSettings,
                       QgsRasterLayer, QgsRectangle, QgsSettings, QgsTemporalNavigationObject)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor

address, title, box, minutes, folder = sys.argv[1:]
application = QgsApplication([], False)
application.initQgis()
QgsSettings().setValue("qgis/connections-wms/heimdall/url", address)
provider = next(each for each in application.dataItemProviderRegistry().providers() if each.name() == "WMS")
connection = provider.createDataItem("wms:/heimdall", None)
items = connection.createChildren()
for item in items:
    items.extend(item.children())
item = next(each for each in items if each.name() == title)
layer = QgsRasterLayer(item.mimeUris()[0].uri, title, "wms")
known = layer.dataProvider().temporalCapabilities().availableTemporalRange()

controller = QgsTemporalNavigationObject()
controller.setTemporalExtents(QgsDateTimeRange(known.begin(), known.end().addSecs(60 * int(minutes))))
controller.setFrameDuration(QgsInterval(60 * int(minutes)))
frames = []
for number in range(known.begin().secsTo(known.end()) // (60 * int(minutes)) + 1):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    settings.setOutputSize(QSize(100, 100))
    settings.setExtent(QgsRectangle(*map(float, box.split(","))))
    settings.setIsTemporal(True)
    settings.setTemporalRange(controller.dateTimeRangeForFrameNumber(number))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(os.path.join(folder, f"{number}.png"))
    frames.append(settings.temporalRange().begin().toString(Qt.ISODate))
print(json.dumps({"active": layer.temporalProperties().isActive(), "frames": frames}), flush=True)

# QGIS may crash while Python takes it apart.
os._exit(0)
