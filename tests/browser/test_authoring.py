import pytest
from playwright.sync_api import expect

from mechgrader.authoring.drafts import create_exercise, save_draft
from tests.exercises.definition.hoist import HOIST
from tests.support.waiting import wait_until


@pytest.fixture
def hoist(instructor):
    return create_exercise(owner=instructor, source=HOIST)


def texts(exercise):
    exercise.refresh_from_db()
    return [exercise.draft, *exercise.kept_drafts.values_list("source", flat=True)]


def test_from_a_typing_error_to_a_published_version(open_page, instructor, hoist, worker):
    page = open_page(instructor, f"/authoring/{hoist.pk}/")
    field = page.get_by_label("Exercise file")
    field.fill(HOIST.replace("mass * g", "mass * G"))
    page.get_by_role("link", name="Line 11").click()
    expect(field).to_be_focused()
    assert field.evaluate("field => field.value.slice(field.selectionStart)").startswith("tension =")
    expect(page.locator("#line-11")).to_have_class("faulty")

    field.fill(HOIST.replace("200 kg", "100 kg"))
    expect(page.get_by_role("group", name="Rope tension: 981 N")).to_be_visible()
    page.get_by_label("Preview in").select_option("it")
    expect(page.get_by_role("heading", name="Soluzione svolta")).to_be_visible()

    field.press("Control+End")
    field.press_sequentially("# The end")
    page.get_by_role("button", name="Save and audit").click()
    page.get_by_role("button", name="Publish version 1").click()
    expect(page.get_by_text("Version 1 is published")).to_be_visible()
    assert texts(hoist) == [HOIST.replace("200 kg", "100 kg") + "# The end"] == [hoist.versions.get().source]


def test_a_second_tab_loses_nothing(open_page, instructor, hoist):
    first = open_page(instructor, f"/authoring/{hoist.pk}/")
    second = first.context.new_page()
    second.goto(first.url)
    for page, text in ((first, "# One"), (second, "# Two")):
        page.get_by_label("Exercise file").fill(text)
        expect(page.get_by_text("Draft saved.")).to_be_visible()
    expect(second.get_by_role("alert")).to_contain_text("another tab")
    assert texts(hoist) == ["# Two", "# One"]


@pytest.mark.parametrize("meanwhile", [None, "# From home"])
def test_a_text_typed_without_a_connection_outlives_its_page(open_page, instructor, hoist, meanwhile):
    page = open_page(instructor, f"/authoring/{hoist.pk}/")
    context, url = page.context, page.url
    context.set_offline(True)
    page.get_by_label("Exercise file").fill("# On the train")
    expect(page.get_by_text("Not saved")).to_be_visible()
    page.close()
    if meanwhile:
        save_draft(exercise=hoist, source=meanwhile, revision=1)
    context.set_offline(False)
    context.new_page().goto(url)
    wait_until(lambda: "# On the train" in texts(hoist))
    assert texts(hoist) == [text for text in (meanwhile, "# On the train") if text]


def test_it_works_on_a_phone_without_scripts(open_page, instructor, hoist):
    narrow = {"viewport": {"width": 375, "height": 700}, "java_script_enabled": False}
    page = open_page(instructor, f"/authoring/{hoist.pk}/", **narrow)
    page.get_by_label("Exercise file").fill("\n" + HOIST.replace("200 kg", "100 kg"))
    page.get_by_role("button", name="Show").click()
    expect(page.get_by_role("group", name="Rope tension: 981 N")).to_be_visible()
    assert page.get_by_label("Exercise file").input_value() == texts(hoist)[0]
    assert page.evaluate("document.documentElement.scrollWidth") == 375
