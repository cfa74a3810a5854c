"""Checks a document against the official schema of OpenAPI 3.0, and what that schema cannot say. Argument: its file."""

import json
import re
import sys

import jsonschema

with open("/usr/share/openapi-specification/schemas/v3.0/schema.json", encoding="utf-8") as file:
    schema = json.load(file)
with open(sys.argv[1], encoding="utf-8") as file:
    text = file.read()
document = json.loads(text)
jsonschema.Draft4Validator(schema).validate(document)

ids = [operation["operationId"] for item in document["paths"].values() for operation in item.values()]
assert len(ids) == len(set(ids)), sorted(each for each in ids if ids.count(each) > 1)
for section, name in re.findall(r"#/components/(\w+)/([^\"]+)", text):
    assert name in document["components"][section], name
