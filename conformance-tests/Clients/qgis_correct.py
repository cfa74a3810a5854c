"""Corrects an assessment's layer in headless QGIS, and prints as JSON what each save reported.

Arguments: address, user, password, type name, and then VERSION,NAME for each save. The feature with that name gets
another risk level and eta; after that its name is changed, which the server must refuse.
"""

import json
import os
import sys

from qgis.core import QgsApplication, QgsDataSourceUri, QgsVectorDataProvider, QgsVectorLayer
from qgis.PyQt.QtCore import QDateTime, Qt

address, user, password, type_name, *targets = sys.argv[1:]


def correct(version, name):
    uri = QgsDataSourceUri(f"url='{address}' typename='{type_name}' version='{version}'")
    uri.setUsername(user)
    uri.setPassword(password)
    layer = QgsVectorLayer(uri.uri(False), name, "WFS")
    kept.append(layer)
    feature = next(each for each in layer.getFeatures() if each["name"] == name)

    def save(**values):
        layer.startEditing()
        for field, value in values.items():
            layer.changeAttributeValue(feature.id(), layer.fields().indexOf(field), value)
        messages.clear()
        is_saved = layer.commitChanges()
        application.processEvents()
        return "" if is_saved else " ".join(layer.commitErrors() + messages)

    return {
        "adds": bool(layer.dataProvider().capabilities() & QgsVectorDataProvider.AddFeatures),
        "errors": save(risk_level="very high", eta=QDateTime.fromString("2024-07-01T15:30:00+02:00", Qt.ISODate)),
        "refusal": save(name="other"),
    }


application = QgsApplication([], False)
application.initQgis()
kept, messages = [], []
application.messageLog().messageReceived.connect(lambda text, tag, level: messages.append(text))
print(json.dumps([correct(*target.split(",")) for target in targets]), flush=True)

# Layers stay alive and nothing is torn down, since QGIS can crash as it ends its download threads.
os._exit(0)
