"""Opens a WFS layer in headless QGIS and prints, as JSON, what QGIS makes of it."""

import argparse
import json
import os
import sys

from qgis.core import (
    NULL, QgsApplication, QgsDataSourceUri, QgsFeatureRequest, QgsRectangle, QgsVectorLayer, QgsWkbTypes)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt


def plain(value):
    if isinstance(value, QDateTime):
        return value.toUTC().toString(Qt.ISODate)
    if isinstance(value, QDate):
        return value.toString(Qt.ISODate)
    return None if value is None or value == NULL else value


def corners(box):
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]


def source(options):
    uri = QgsDataSourceUri()
    settings = {
        "url": options.address, "typename": options.type_name, "version": options.version, "srsname": options.crs,
        "pageSize": options.page_size, "filter": options.filter, "restrictToRequestBBOX": options.box and "1",
    }
    for key, value in settings.items():
        if value:
            uri.setParam(key, value)
    if options.user:
        uri.setUsername(options.user)
        uri.setPassword(options.password)
    return uri.uri(False)


def describe(layer, options):
    request = QgsFeatureRequest()
    if options.box:
        request.setFilterRect(QgsRectangle(*map(float, options.box.split(","))))
    read, bounds, features = 0, None, []
    for feature in layer.getFeatures(request):
        read += 1
        if feature.hasGeometry():
            box = corners(feature.geometry().boundingBox())
            bounds = [pick(pair) for pick, pair in zip((min, min, max, max), zip(bounds or box, box))]
        if len(features) < options.features:
            features.append({
                "wkt": feature.geometry().asWkt() if feature.hasGeometry() else None,
                "values": dict(zip(layer.fields().names(), map(plain, feature.attributes()))),
            })
    return {
        "crs": layer.crs().authid(),
        "geometryType": QgsWkbTypes.displayString(layer.wkbType()),
        "fields": {field.name(): field.typeName() for field in layer.fields()},
        "count": layer.featureCount(),
        "read": read,
        "bounds": bounds,
        "features": features,
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("address", help="such as http://127.0.0.1:8080/wfs")
    parser.add_argument("type_name", help="such as heimdall:roads")
    parser.add_argument("--version", default="auto")
    parser.add_argument("--crs", help="the CRS to ask for")
    parser.add_argument("--filter", help="a QGIS expression, which QGIS sends to the server")
    parser.add_argument("--box", help="west,south,east,north in the CRS asked for")
    parser.add_argument("--page-size")
    parser.add_argument("--user")
    parser.add_argument("--password")
    parser.add_argument("--features", type=int, default=5, help="how many features to print; all are read")
    options = parser.parse_args()

    application = QgsApplication([], False)
    application.initQgis()
    messages = []
    application.messageLog().messageReceived.connect(lambda text, tag, level: messages.append(f"{tag}: {text}"))
    layer = QgsVectorLayer(source(options), "layer", "WFS")
    result = describe(layer, options) if layer.isValid() else {}
    application.processEvents()
    json.dump({"valid": layer.isValid(), **result, "messages": messages}, sys.stdout)
    sys.stdout.flush()

    # QGIS can crash as it takes its download threads down, which says nothing of the server.
    os._exit(0)


main()
