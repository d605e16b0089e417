from playwright.sync_api import expect

from tests.support.waiting import wait_until

INJECT = """() => {
  const script = document.createElement("script");
  script.textContent = "window.ran = true";
  document.body.append(script);
  return window.ran ?? false;
}"""


def test_an_inline_script_is_stopped_and_would_fail_a_test(open_page):
    page = open_page(None, "/sign-in/")
    assert page.evaluate(INJECT) is False
    wait_until(lambda: page.title() and len(open_page.faults) == 2)
    assert "/sign-in/ breaks script-src-elem with inline" in open_page.faults
    open_page.faults.clear()


def test_the_api_reference_works_under_the_policy(open_page):
    page = open_page(None, "/api/v1/docs/")
    page.locator("[id$='-solve'] .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("not_authenticated")
    page.get_by_role("button", name="Authorize", exact=True).click()
    expect(page.get_by_text("Available authorizations")).to_be_visible()
