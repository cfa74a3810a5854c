"""Opens one layer in headless QGIS through OGC API Features, WMTS, XYZ and vector tiles, and draws each.

Prints as JSON the features' times, and for each source the longitudes and latitudes between which it left ink.
"""
import json
import os
import sys
from urllib.parse import quote

from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsMapRendererParallelJob,
                       QgsMapSettings, QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer, QgsVectorTileLayer)
from qgis.PyQt.QtCore import QEventLoop, QSize, Qt
from qgis.PyQt.QtGui import QColor

SIDE = 300


def sources(root, name):
    collection = f"{root}/ogcapi/collections/{name}"
    tiles = quote("tiles/WebMercatorQuad/{z}/{y}/{x}")
    wmts = f"layers={name}&styles=default&format=image/png&tileDimensions=Time%3Ddefault&url={root}/wmts"
    return {
        "features": QgsVectorLayer(f"url='{root}/ogcapi' typename='{name}' pageSize='1'", name, "OAPIF"),
        "WMTS in Mercator": QgsRasterLayer(
            f"crs=EPSG:3857&tileMatrixSet=WebMercatorQuad&{wmts}/1.0.0/WMTSCapabilities.xml", name, "wms"),
        "WMTS in degrees": QgsRasterLayer(f"crs=OGC:CRS84&tileMatrixSet=WorldCRS84Quad&{wmts}", name, "wms"),
        "XYZ": QgsRasterLayer(f"type=xyz&zmin=0&zmax=22&url={collection}/map/{tiles}", name, "wms"),
        "vector tiles": QgsVectorTileLayer(f"type=xyz&zmin=0&zmax=22&url={collection}/{tiles}", name),
    }


def inked(layer, around):
    mercator = QgsCoordinateReferenceSystem("EPSG:3857")
    transform = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), mercator, QgsProject.instance())
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(mercator)
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    settings.setOutputSize(QSize(SIDE, SIDE))
    settings.setExtent(transform.transformBoundingBox(around.buffered(around.height() / 4)))

    # Downloads need the main thread's events, which waitForFinished would hold up.
    job, loop = QgsMapRendererParallelJob(settings), QEventLoop()
    job.finished.connect(loop.quit)
    job.start()
    loop.exec_()
    image = job.renderedImage()
    pixels = [(x, y) for x in range(SIDE) for y in range(SIDE) if image.pixel(x, y) >> 24 > 32]
    if not pixels:
        return None
    columns, rows = zip(*pixels)
    ground = settings.mapToPixel().toMapCoordinates
    box = QgsRectangle(ground(min(columns), min(rows)), ground(max(columns) + 1, max(rows) + 1))
    box = transform.transformBoundingBox(box, QgsCoordinateTransform.ReverseTransform)
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]


def main():
    application = QgsApplication([], False)
    application.initQgis()
    layers = sources(*sys.argv[1:])
    for source, layer in layers.items():
        if not layer.isValid():
            sys.exit(f"QGIS cannot open the {source}: {layer.error().summary()}")
    features = layers["features"]
    print(json.dumps({
        "times": [feature["time"].toUTC().toString(Qt.ISODate) for feature in features.getFeatures()],
        "inked": {source: inked(layer, features.extent()) for source, layer in layers.items()},
    }), flush=True)

    # QGIS may crash while Python takes it apart.
    os._exit(0)


main()
