from typing import Any

from requests.models import Response

class HTTPError:
    # `raise_for_status` always attaches the response.
    response: Response | Any
