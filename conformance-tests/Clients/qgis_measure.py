"""Draws a fire break in headless QGIS, and prints the save's report as JSON. Arguments: address, user, password."""

import json
import os
import sys

from qgis.core import QgsApplication, QgsDataSourceUri, QgsFeature, QgsGeometry, QgsVectorLayer

address, user, password = sys.argv[1:]
application = QgsApplication([], False)
application.initQgis()

uri = QgsDataSourceUri()
for key, value in {"url": address, "typename": "heimdall:measures_lines", "version": "auto"}.items():
    uri.setParam(key, value)
uri.setUsername(user)
uri.setPassword(password)
layer = QgsVectorLayer(uri.uri(False), "measures", "WFS")

layer.startEditing()
drawn = QgsFeature(layer.fields())
drawn["type"] = "firebreak"
drawn["width"] = 12.5
drawn.setGeometry(QgsGeometry.fromWkt("MULTILINESTRING((1.5 42, 1.52 42.01))"))
layer.addFeature(drawn)
json.dump([] if layer.commitChanges() else layer.commitErrors(), sys.stdout)
sys.stdout.flush()

# QGIS can crash as it takes its download threads down, which says nothing of the server.
os._exit(0)
