"""Compares stored layers, value by value, with what GDAL and Python read from their file.

Usage: compare_import.py SOCKET_FOLDER FILE LAYER...   Prints the number of features or cells of each layer.
"""
import csv
import json
import math
import re
import subprocess
import sys
import zlib

import numpy
from osgeo import gdal, ogr

gdal.UseExceptions()
socket, path, *names = sys.argv[1:]


def query(sql):
    command = ["psql", "-XAt", "-h", socket, "-U", "heimdall", "-d", "postgres", "-c"]
    return json.loads(subprocess.check_output(command + [f"SELECT coalesce(json_agg(t), '[]') FROM ({sql}) t"]))


def described(name):
    return query(f"SELECT * FROM heimdall.layers WHERE name = '{name}'")[0]


def stored(name):
    layer = described(name)
    fields = layer["fields"]
    shape = "encode(ST_AsBinary(geom), 'hex')" if layer["kind"] == "vector" else "NULL"
    rows = query(f"SELECT *, {shape} AS wkb FROM heimdall_layers.{layer['table_name']} ORDER BY fid")
    assert [row["fid"] for row in rows] == list(range(1, len(rows) + 1))
    return [(row["wkb"] and ogr.CreateGeometryFromWkb(bytes.fromhex(row["wkb"])),
             {field.get("source_name") or field["name"]: row[field["column"]] for field in fields}) for row in rows]


def same(ours, theirs):
    if isinstance(theirs, str) and isinstance(ours, (int, float)):
        # The weather stations have decimal commas in their coordinates, and commas between thousands elsewhere.
        number = theirs.replace(",", "" if re.search(r",\d{3}($|\.)", theirs) and ours > 1000 else ".")
        return ours == float(number) and not re.match(r"0\d", theirs)
    if isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-14)
    if isinstance(theirs, str):
        theirs = theirs.encode("utf-8", "surrogateescape")
        try:
            theirs = theirs.decode()
        except UnicodeDecodeError:
            theirs = theirs.decode("cp1252")
        return (ours or "").strip() in (theirs.strip(), theirs.replace("/", "-")) or (ours is None and theirs == "NA")
    return ours == theirs


def compare(name, expected):
    ours = stored(name)
    assert len(ours) == len(expected), f"{name}: {len(ours)} features for {len(expected)}"
    for (shape, values), (their_shape, their_values) in zip(ours, expected):
        if shape and their_shape and not shape.Is3D():
            their_shape.FlattenTo2D()
        assert (shape and shape.ExportToIsoWkb()) == (their_shape and their_shape.ExportToIsoWkb()), f"{name}: {values}"
        for field, value in their_values.items():
            assert same(values.get(field), value), f"{name}.{field}: {values.get(field)!r} for {value!r}"
    return len(ours)


def table_rows():
    with open(path, encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            values = {heading.strip() or "column_1": text for heading, text in row.items()}
            x, y = ([text.replace(",", ".") for heading, text in row.items() if heading.lower().startswith(axis)]
                    for axis in ("longitud", "latitud"))
            yield (ogr.CreateGeometryFromWkt(f"POINT ({x[0]} {y[0]})") if x else None), values


def features(layer):
    drawing = ("altitudeMode", "tessellate", "extrude", "visibility")
    for feature in layer:
        shape = feature.geometry()
        values = {field: value for field, value in feature.items().items() if field not in drawing}
        yield (shape.Clone() if shape and not shape.IsEmpty() else None), values


def compare_grid(name):
    layer, source = described(name), gdal.Open(path)
    grid = layer["grid"]
    left, width, _, top, _, height = source.GetGeoTransform()
    assert numpy.allclose([grid[key] for key in ("left", "top", "cell_width", "cell_height")],
                          [left, top, width, -height], rtol=1e-12, atol=0)
    band = source.GetRasterBand(1)
    expected = numpy.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), numpy.nan)
    cells = numpy.full((grid["rows"] + 256, grid["columns"] + 256), numpy.nan)
    for tile in query(f"SELECT * FROM heimdall_layers.{layer['table_name']} WHERE level = 0"):
        raw = zlib.decompress(bytes.fromhex(tile["cells"][2:]))
        row, column = tile["tile_row"] * 256, tile["tile_column"] * 256
        cells[row:row + 256, column:column + 256] = numpy.frombuffer(raw, f"<f{len(raw) >> 16}").reshape(256, 256)
    assert numpy.array_equal(cells[:grid["rows"], :grid["columns"]].astype(expected.dtype), expected, equal_nan=True)
    return expected.size


if path.endswith((".tif", ".asc")):
    counts = [compare_grid(names[0])]
elif path.endswith(".csv"):
    counts = [compare(names[0], list(table_rows()))]
else:
    source = ogr.Open(f"/vsizip/{path}" if path.endswith(".zip") else path)
    layers = [layer for layer in source if layer.GetFeatureCount()]
    assert len(layers) == len(names), f"{len(names)} layers for {len(layers)}"
    counts = []
    for layer in layers:
        ending = layer.GetName().replace(" ", "_")
        name = names[0] if len(names) == 1 else min((name for name in names if name.endswith(ending)), key=len)
        counts.append(compare(name, list(features(layer))))
print(json.dumps(sorted(counts)))
