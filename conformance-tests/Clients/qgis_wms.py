"""Draws a WMS layer with headless QGIS, and prints what QGIS knows of it as JSON.

The box is west,south,east,north in the CRS. The image has a transparent background.
"""
import argparse
import json
import os
import sys

from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsDataSourceUri, QgsMapRendererSequentialJob,
                       QgsMapSettings, QgsPointXY, QgsRaster, QgsRasterLayer, QgsRectangle)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor


def numbers(text):
    return [float(number) for number in text.split(",")]


def read_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("address", "layer", "png"):
        parser.add_argument(name)
    parser.add_argument("--box", type=numbers, help="write as --box=W,S,E,N; by default, the layer's extent")
    parser.add_argument("--crs", default="EPSG:4326")
    parser.add_argument("--style", default="")
    parser.add_argument("--size", type=int, nargs=2, default=(400, 400))
    parser.add_argument("--identify", type=numbers, help="write as --identify=X,Y")
    return parser.parse_args()


def open_layer(given):
    uri = QgsDataSourceUri()
    source = dict(url=given.address, layers=given.layer, styles=given.style, crs=given.crs, format="image/png")
    for key, value in source.items():
        uri.setParam(key, value)
    layer = QgsRasterLayer(bytes(uri.encodedUri()).decode(), given.layer, "wms")
    if not layer.isValid():
        sys.exit(f"QGIS cannot open the layer: {layer.error().summary()}")
    return layer


def draw(layer, box, given):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem(given.crs))
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    settings.setOutputSize(QSize(*given.size))
    settings.setExtent(box)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    if job.errors():
        sys.exit(f"QGIS cannot draw the layer: {job.errors()[0].message}")
    job.renderedImage().save(given.png)


def identify(layer, box, given):
    def ask(form):
        return layer.dataProvider().identify(QgsPointXY(*given.identify), form, box, *given.size).results().values()

    stores = [store for found in ask(QgsRaster.IdentifyFormatFeature) for store in found]
    features = [feature for store in stores for feature in store.features()]
    return {
        "html": "".join(ask(QgsRaster.IdentifyFormatHtml)),
        "features": [{field.name(): str(feature[field.name()]) for field in feature.fields()} for feature in features],
    }


def main():
    given = read_arguments()
    application = QgsApplication([], False)
    application.initQgis()
    layer = open_layer(given)
    extent = layer.extent()
    box = QgsRectangle(*given.box) if given.box else extent
    draw(layer, box, given)
    report = {"extent": [extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum()]}
    print(json.dumps(report | (identify(layer, box, given) if given.identify else {})), flush=True)

    # QGIS may crash while Python takes it apart.
    os._exit(0)


if __name__ == "__main__":
    main()
