"""Fetches a situation report with OWSLib. Arguments: address, user, password, snapshot, two files to write."""
import base64
import json
import sys

from owslib.wps import SYNC, WebProcessingService

address, user, password, snapshot, inline, referenced = sys.argv[1:]
service = WebProcessingService(address, username=user, password=password)


def report(*output):
    execution = service.execute("situation-report", [("snapshot", snapshot)], output=[("report", *output)], mode=SYNC)
    return execution.processOutputs[0]


with open(inline, "wb") as file:
    file.write(base64.b64decode(report(False).data[0]))
with open(referenced, "wb") as file:
    file.write(report(True).retrieveData(user, password))

offered = service.describeprocess("situation-report").processOutputs[0].supportedValues
print(json.dumps({"formats": [each.mimeType for each in offered], "html": report(False, "text/html").data[0]}))
