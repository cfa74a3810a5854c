"""Makes the edits of qgis_wfs_edit.py through GDAL. Arguments: address, user, password, then VERSION,TYPE_NAME each."""

import sys

from osgeo import gdal, ogr

gdal.UseExceptions()
ogr.UseExceptions()
address, user, password, *targets = sys.argv[1:]
gdal.SetConfigOption("GDAL_HTTP_USERPWD", f"{user}:{password}")


def point(feature, east, north):
    at = feature.GetGeometryRef()
    geometry = ogr.CreateGeometryFromWkt(f"POINT ({at.GetX() + east} {at.GetY() + north})")
    geometry.AssignSpatialReference(at.GetSpatialReference())
    return geometry


for version, type_name in (target.split(",") for target in targets):
    source = ogr.Open(f"WFS:{address}?VERSION={version}", update=1)
    layer = source.GetLayerByName(type_name)
    step = 0.01 if layer.GetSpatialRef().IsGeographic() else 1000
    features = {feature["name"]: feature for feature in layer}
    added = ogr.Feature(layer.GetLayerDefn())
    added["name"], added["beds"], added["seen"] = "<nou> & més", 9, "2024-08-02T10:30:00Z"
    added.SetGeometry(point(features["a"], step, 0))
    layer.CreateFeature(added)
    assert added.GetFID() == 4, added.GetFID()
    features["a"]["name"] = "changed"
    features["a"].SetFieldNull("beds")
    layer.SetFeature(features["a"])
    features["b"].SetGeometry(point(features["b"], 0, step))
    layer.SetFeature(features["b"])
    layer.DeleteFeature(features["c"].GetFID())
