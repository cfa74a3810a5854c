"""Loads a layer definition (.qlr) into an empty headless QGIS project, draws it, and prints its layers as JSON."""
import json
import os
import sys

from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsLayerDefinition, QgsMapRendererSequentialJob,
                       QgsMapSettings, QgsProject, QgsRectangle)
from qgis.PyQt.QtCore import QSize


def main(definition, png, box, side):
    application = QgsApplication([], False)
    application.initQgis()
    project = QgsProject.instance()
    loaded, error = QgsLayerDefinition.loadLayerDefinition(definition, project, project.layerTreeRoot())
    if not loaded:
        sys.exit(error)

    layers = [entry.layer() for entry in project.layerTreeRoot().findLayers()]
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    settings.setOutputSize(QSize(int(side), int(side)))
    settings.setExtent(QgsRectangle(*map(float, box.split(","))))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(png)
    print(json.dumps([f"{layer.name()} {layer.providerType()} {layer.isValid()}" for layer in layers]), flush=True)

    # QGIS may crash while Python takes it apart.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
