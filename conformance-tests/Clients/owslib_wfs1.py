"""Uses WFS 1.0 and 1.1 through OWSLib and prints ids as JSON. Arguments: address, type name, a text field, a value."""

import json
import sys

from owslib.etree import etree
from owslib.fes import PropertyIsEqualTo
from owslib.wfs import WebFeatureService

address, type_name, field, value = sys.argv[1:]


def answers(version):
    service = WebFeatureService(address, version=version)

    def ids(**options):
        collection = etree.fromstring(service.getfeature(typename=[type_name], **options).read())
        return [next(iter(member[0].attrib.values())) for member in collection.iterfind("{*}featureMember")]

    return {
        "all": ids(),
        "western": ids(bbox=(2, 41, 3, 44) + (("urn:ogc:def:crs:EPSG::4326",) if version == "1.1.0" else ())),
        "filtered": ids(filter=etree.tostring(PropertyIsEqualTo(field, value).toXML()).decode()),
    }


json.dump({version: answers(version) for version in ("1.0.0", "1.1.0")}, sys.stdout)
