def failure(response):
    """The status and code of an error reply, which must have the one shape."""
    error = response.json()["error"]
    assert set(error) == {"code", "message"}
    assert error["message"]
    return response.status_code, error["code"]
