"""Uses a WFS through OWSLib and prints what came back as JSON. Arguments: address, type name, a text field, a value."""

import json
import sys

from owslib.etree import etree
from owslib.fes2 import PropertyIsEqualTo
from owslib.util import ServiceException
from owslib.wfs import WebFeatureService

address, type_name, field, value = sys.argv[1:]
service = WebFeatureService(address, version="2.0.0")


def ids(**options):
    answer = service.getfeature(typename=[type_name], outputFormat="json", **options)
    return [feature["id"] for feature in json.load(answer)["features"]]


def refusal():
    try:
        return ids(sortby=["no_such_field"])
    except ServiceException as failure:
        return str(failure)


bounds = service.contents[type_name].boundingBoxWGS84
west, south, east, north = bounds
json.dump({
    "bounds": bounds,
    "schema": service.get_schema(type_name),
    "all": ids(),
    "page": ids(maxfeatures=3, startindex=2),
    "western": ids(bbox=(west - 1, south - 1, (west + east) / 2, north + 1, "urn:ogc:def:crs:EPSG::4326")),
    "filtered": ids(filter=etree.tostring(PropertyIsEqualTo(field, value).toXML()).decode()),
    "posted": ids(method="Post", filter=PropertyIsEqualTo(field, value).toXML(), startindex=1),
    "refusal": refusal(),
}, sys.stdout)
