"""The manual's nginx configuration, on loopback, and a browser's ways with it."""

import ssl
from http.client import HTTPSConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from tests.mechgrader.operations.deployment import free_port, manual_block
from tests.support.waiting import wait_until

HOST = "mechgrader.example.edu"


def start_proxy(deployment):
    """Gives a visitor of it."""
    home, port = deployment.home("nginx"), free_port()
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem -subj /CN=test -addext"
    made = deployment.run("nginx", "openssl", *request.split(), "subjectAltName=IP:127.0.0.1")
    assert made.returncode == 0, made.stderr
    server = manual_block("nginx").replace("listen 443", f"listen 127.0.0.1:{port}")
    server = server.replace("/etc/ssl/mechgrader", str(home)).replace(":8000", f":{deployment.port}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {home / kind};" for kind in kinds)
    main = f"daemon off; pid {home}/pid; events {{}} http {{ access_log off; {scratch} {server} }}"
    (home / "nginx.conf").write_text(main)
    deployment.start("nginx", ["nginx", "-e", "stderr", "-c", str(home / "nginx.conf")])
    wait_until((home / "pid").exists)
    return Visitor(port, ssl.create_default_context(cafile=home / "certificate.pem"))


class Visitor:
    def __init__(self, port, context):
        self.port, self.context, self.cookies = port, context, SimpleCookie()

    def send(self, path, body=None, headers=None):
        """The response, with its `content`."""
        cookies = "; ".join(f"{name}={cookie.value}" for name, cookie in self.cookies.items())
        connection = HTTPSConnection("127.0.0.1", self.port, timeout=120, context=self.context)
        try:
            headers = {"Host": HOST, "Cookie": cookies, **(headers or {})}
            connection.request("GET" if body is None else "POST", path, body, headers)
            response = connection.getresponse()
            response.content = response.read()
        finally:
            connection.close()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return response

    def post_form(self, path, fields, origin=f"https://{HOST}"):
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **fields})
        return self.send(path, body, {"Origin": origin, "Content-Type": "application/x-www-form-urlencoded"})
