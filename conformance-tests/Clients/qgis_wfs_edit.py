"""Edits WFS layers in headless QGIS, and prints as JSON what each save reported.

Arguments: address, user, password, and then VERSION,TYPE_NAME,CRS for each layer. A layer has the fields name, beds and
seen, and features named a, b and c. The first is changed, the second moved north and the third deleted, and a copy
of the first is added to its east. Each move is by a hundredth of a degree or by a kilometre.
"""

import json
import os
import sys

from qgis.core import (
    NULL, QgsApplication, QgsDataSourceUri, QgsFeature, QgsGeometry, QgsVectorDataProvider, QgsVectorLayer)
from qgis.PyQt.QtCore import QDateTime, Qt

address, user, password, *targets = sys.argv[1:]


def connect(version, type_name, crs):
    uri = QgsDataSourceUri()
    for key, value in {"url": address, "typename": type_name, "version": version, "srsname": crs}.items():
        uri.setParam(key, value)
    uri.setUsername(user)
    uri.setPassword(password)
    return QgsVectorLayer(uri.uri(False), "layer", "WFS")


def moved(feature, east, north):
    geometry = QgsGeometry(feature.geometry())
    geometry.translate(east, north)
    return geometry


def save(layer):
    return [] if layer.commitChanges() else layer.commitErrors()


def edit(layer):
    if not layer.dataProvider().capabilities() & QgsVectorDataProvider.AddFeatures:
        return {"valid": layer.isValid(), "editable": False}
    step = 0.01 if layer.crs().isGeographic() else 1000
    features = {feature["name"]: feature for feature in layer.getFeatures()}
    column = layer.fields().indexOf
    layer.startEditing()
    added = QgsFeature(layer.fields())
    added["name"] = "<nou> & més"
    added["seen"] = QDateTime.fromString("2024-08-02T10:30:00Z", Qt.ISODate)
    added.setGeometry(moved(features["a"], step, 0))
    layer.addFeature(added)
    layer.changeAttributeValue(features["a"].id(), column("name"), "changed")
    layer.changeAttributeValue(features["a"].id(), column("beds"), NULL)
    layer.changeGeometry(features["b"].id(), moved(features["b"], 0, step))
    layer.deleteFeature(features["c"].id())
    errors = save(layer)

    # This reaches the new feature only if QGIS understood which id it was given.
    layer.startEditing()
    saved = next(feature for feature in layer.getFeatures() if feature["name"] == added["name"])
    layer.changeAttributeValue(saved.id(), column("beds"), 9)
    errors += save(layer)

    layer.startEditing()
    layer.changeGeometry(features["b"].id(), moved(features["b"], 0, step * 1e5))
    messages.clear()
    refusal = save(layer)
    application.processEvents()
    refusal += messages
    layer.rollBack()
    return {"valid": True, "editable": True, "errors": errors, "refusal": " ".join(refusal)}


application = QgsApplication([], False)
application.initQgis()
messages = []
application.messageLog().messageReceived.connect(lambda text, tag, level: messages.append(f"{tag}: {text}"))
layers = [connect(*target.split(",")) for target in targets]
json.dump([edit(layer) for layer in layers], sys.stdout)
sys.stdout.flush()

# QGIS can crash as it takes its download threads down, which says nothing of the server.
os._exit(0)
