import os
import sys

import requests

session = requests.Session()
fields = {name: os.environ[f"ZOHO_{name.upper()}"] for name in ("client_id", "client_secret", "refresh_token")}
reply = session.post("https://accounts.zoho.com/oauth/v2/token", data={"grant_type": "refresh_token", **fields})
session.headers["Authorization"] = f"Zoho-oauthtoken {reply.json()['access_token']}"

for _ in sys.stdin:
    reply = session.get("https://www.zohoapis.com/crm/v8/org")
    reply.raise_for_status()
    print(reply.text, flush=True)
