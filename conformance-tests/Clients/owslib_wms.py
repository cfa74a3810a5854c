"""Asks OWSLib for a layer's map at its own bounds, for what is at its centre, and for a layer that does not exist."""
import json
import sys

from owslib.util import ServiceException
from owslib.wms import WebMapService

address, name, png, version = sys.argv[1:]
service = WebMapService(address, version=version)
layer = service[name]
view = dict(srs="EPSG:4326", bbox=layer.boundingBoxWGS84, size=(100, 100), format="image/png")
with open(png, "wb") as file:
    file.write(service.getmap(layers=[name], transparent=True, **view).read())
info = service.getfeatureinfo(layers=[name], query_layers=[name], info_format="application/json", xy=(50, 50), **view)
refusal = None
try:
    service.getmap(layers=["no_such_layer"], **view)
except ServiceException as failure:
    refusal = str(failure)
report = dict(bounds=layer.boundingBoxWGS84, styles=list(layer.styles), info=json.load(info), refusal=refusal)
print(json.dumps(report))
