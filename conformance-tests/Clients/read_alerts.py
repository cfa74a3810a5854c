"""Prints as JSON what real parsers make of feeds and of a mail."""
import base64
import email
import email.policy
import json
import sys

import feedparser


def feed(address):
    parsed = feedparser.parse(address)
    return {
        'version': parsed.version,
        'fault': str(parsed.get('bozo_exception', '')),
        'byTag': feedparser.parse(address, etag=parsed.etag).status,
        'entries': [{
            'id': entry.id,
            'title': entry.title,
            'link': entry.links[0].href,
            'year': entry.published_parsed.tm_year,
            'tags': [tag.term for tag in entry.tags],
        } for entry in parsed.entries],
    }


def mail(path):
    with open(path, 'rb') as file:
        message = email.message_from_binary_file(
            file, policy=email.policy.default)
    return {
        'headers': {name: str(value) for name, value in message.items()},
        'to': [each.addr_spec for each in message['To'].addresses],
        'text': message.get_body().get_content(),
        'files': {
            part.get_filename():
                base64.b64encode(part.get_payload(decode=True)).decode()
            for part in message.iter_attachments()},
    }


if sys.argv[1] == 'mail':
    print(json.dumps(mail(sys.argv[2])))
else:
    print(json.dumps([feed(address) for address in sys.argv[2:]]))
