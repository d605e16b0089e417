"""A solver that hangs on one student's numbers, and raises on another's."""

from tests.faults.chores import STUDENTS
from tests.faults.load import Load

BRAKE = "geared-brake"


def test_it_is_cut_off_the_instructor_is_told_and_no_student_pays(either):
    site, teacher = either, either.people["teacher"]
    students = {student["id"]: student for student in site.people["students"]}
    site.start_all()
    with Load(site) as load:
        set_id = site.assign_and_hold(BRAKE, copies=1, time_limit=30)
        chunk = site.sql(
            "SELECT v.id, seed, student_id FROM store_variant v JOIN coursework_problem p "
            "ON p.variant_id = v.id WHERE status = 'solving' ORDER BY v.id"
        )
        (raises, bad_seed, one), (hangs, slow_seed, another) = chunk[2], chunk[4]
        site.spoil(bad_seed, "raise")
        site.spoil(slow_seed, "hang")
        site.mend(BRAKE)
        site.await_workers()
    assert not load.setbacks
    assert site.variants("failed") == {raises, hangs}
    assert len(site.variants("solved")) == 2 * STUDENTS - 2

    retry = f"/sets/{set_id}/retry/"
    set_page = site.page(teacher, f"/sets/{set_id}/")[1]
    for page in (set_page, site.page(teacher, f"/courses/{site.people['course']}/")[1]):
        assert "2 problems could not be prepared." in page
        assert f'action="{retry}"' in page
    assert "was cut off" in set_page
    assert "ZeroDivisionError" in set_page

    def start(student_id):
        return site.web.call(f"/api/v1/my-sets/{set_id}/start/", {}, token=students[student_id]["token"])

    def flagged():
        rows = site.web.call(f"/api/v1/sets/{set_id}/gradebook/", token=teacher["token"])[1]["results"]
        cells = {row["student"]["id"]: row["sets"][0]["cells"][0] for row in rows}
        return {
            pk: (cell["attempts_used"], cell["score"]) for pk, cell in cells.items() if cell["not_prepared"]
        }

    for student_id in (one, another):
        status, reply = start(student_id)
        assert (status, reply["error"]["code"]) == (409, "not_ready")
    assert site.sql("SELECT id FROM timing_sitting") == []
    assert flagged() == {one: (0, None), another: (0, None)}

    assert site.page(teacher, retry, {})[0] == 302  # It draws other numbers.
    site.check_all_solved(2 * STUDENTS)
    assert flagged() == {}
    status, reply = start(another)
    assert (status, reply["clock"]["running"], reply["clock"]["minutes"]) == (200, True, 30)
