"""Reads one offering of a SOS with OWSLib. Arguments: address, user, password, offering, period."""
import json
import sys

from owslib.etree import etree
from owslib.sos import SensorObservationService
from owslib.swe.observation.sos200 import SOSGetObservationResponse
from owslib.swe.sensor.sml import SensorML

address, user, password, name, period = sys.argv[1:]
service = SensorObservationService(address, version="2.0.0", username=user, password=password)
offering = service[name]
described = service.describe_sensor(
    outputFormat="http://www.opengis.net/sensorML/1.0.1", procedure=offering.procedures[0])
system = SensorML(etree.fromstring(described).find(".//{http://www.opengis.net/sensorML/1.0.1}SensorML")).members[0]
answer = service.get_observation(
    responseFormat=offering.response_formats[0], offerings=[offering.id],
    observedProperties=offering.observed_properties, eventTime="om:phenomenonTime," + period)
observations = SOSGetObservationResponse(etree.fromstring(answer))
json.dump({
    "bbox": " ".join(str(edge) for edge in offering.bbox),
    "begin": offering.begin_position.isoformat(),
    "identifier": system.identifiers["uniqueID"].value,
    "results": [f"{each.resultTime:%H:%M} {each.get_result()}" for each in observations],
}, sys.stdout)
