"""Runs an assessment in the background with OWSLib. Arguments: address, user, password, hazard file, asset layer."""
import json
import sys
import time

from owslib.wps import SYNC, BoundingBoxDataInput, ComplexDataInput, WebProcessingService

address, user, password, hazard, assets = sys.argv[1:]

# OWSLib prints the failures that it reads.
answer, sys.stdout = sys.stdout, sys.stderr
service = WebProcessingService(address, username=user, password=password)


def finished(execution):
    deadline = time.monotonic() + 200
    while not execution.isComplete() and time.monotonic() < deadline:
        execution.checkStatus(sleepSecs=0.1)
    return execution


with open(hazard) as file:
    fire = ComplexDataInput(file.read(), mimeType="application/geo+json")
inputs = [("name", "wps_owslib"), ("hazard-data", fire), ("assets", "homes=" + assets), ("population-field", "people")]
job = service.execute("impact-summary", inputs, output=[("summary", True), ("layers", False)])
first = job.status
summary, layers = finished(job).processOutputs
failed = finished(service.execute("impact-summary", [("name", "wps_none"), ("hazard", "wps_absent")], output="summary"))
echo = service.execute("echo", [("box", BoundingBoxDataInput([1.5, 2, 3, 4], "EPSG:3857"))], mode=SYNC)
box = echo.processOutputs[0].data[0]

print(json.dumps({
    "processes": [process.identifier for process in service.processes],
    "inputs": {entry.identifier: entry.dataType for entry in service.describeprocess("impact-summary").dataInputs},
    "statuses": [first, job.status, failed.status],
    "summary": json.loads(summary.retrieveData(user, password)),
    "layers": json.loads(layers.data[0]),
    "reason": failed.errors[0].text,
    "box": [float(box.minx), float(box.maxy)],
}), file=answer)
