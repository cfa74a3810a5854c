"""Reads OGC API Features and WMTS with OWSLib, saves one tile, and prints the rest as JSON."""
import json
import sys

from owslib.ogcapi.features import Features
from owslib.wmts import WebMapTileService

root, collection, condition, layer, place, png = sys.argv[1:]

api = Features(f"{root}/ogcapi")
page = api.collection_items(collection, filter=condition, limit=2)

wmts = WebMapTileService(f"{root}/wmts")
matrix_set, zoom, row, column = place.split("/")
with open(png, "wb") as tile:
    tile.write(wmts.gettile(layer=layer, tilematrixset=matrix_set, tilematrix=zoom, row=row, column=column).read())

print(json.dumps({
    "title": api.collection(collection)["title"],
    "queryables": list(api.collection_queryables(collection)["properties"]),
    "matched": page["numberMatched"],
    "first": api.collection_item(collection, page["features"][0]["id"])["properties"]["name"],
    "styles": list(wmts[layer].styles),
}))
