import re

from django.core.management import call_command

from mechgrader.api.urls import urlpatterns


def test_the_schema_is_valid_without_warnings_and_has_every_route(client, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    routes = {"/api/v1/" + re.sub(r"<\w+:(\w+)>", r"{\1}", str(url.pattern)) for url in urlpatterns}
    assert set(client.get("/api/v1/schema/").json()["paths"]) == routes - {"/api/v1/schema/", "/api/v1/docs/"}


def test_the_reference_loads_nothing_from_another_site(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/v1/docs/").content.decode())
    assert len(addresses) >= 3
    for address in addresses:
        assert re.match("/[^/]", address)
        assert client.get(address).status_code == 200


def test_health_needs_no_login(client, db):
    assert client.get("/healthz").json() == {"status": "ok"}
