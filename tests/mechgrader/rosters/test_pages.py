from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mechgrader.courses.queries import students_of
from mechgrader.rosters.models import RosterFile
from mechgrader.rosters.people import managed_by
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.pages.test_joining import NEWCOMER, join
from tests.mechgrader.rosters.lists import HEADER, ONE, imported, token_in, user
from tests.support.coursework import PASSWORD


def upload(client, course, content):
    file = SimpleUploadedFile("list.csv", content)
    response = client.post(reverse("import-roster", args=[course.pk]), {"file": file}, follow=True)
    return response.request["PATH_INFO"], Page(response)


def test_from_a_file_with_swapped_columns_to_a_student_signed_in(visit, course, instructor):
    client = visit(instructor)
    url, page = upload(client, course, b"Nome;Cognome;Matricola\nProva;<i>Uno</i>;007")
    assert "<i>Uno</i>, Prova" in page.text
    corrected = {"header_line": 1, "first_name": 2, "last_name": 1, "action": "import"}
    page = Page(client.post(url, page.values | corrected))
    assert "the preview has changed" in page.text
    assert "Prova, <i>Uno</i>" in page.text
    assert "New: 1." in Page(client.post(url, page.values | corrected, follow=True)).text
    assert not RosterFile.objects.exists()
    assert "has been imported" in Page(client.post(url, page.values | corrected, follow=True)).text

    slips = Page(client.post(reverse("print-invitations", args=[course.pk])))
    link, visitor = reverse("choose-password", args=[token_in(slips.text)]), visit(None)
    assert "too short" in Page(visitor.post(link, {"password": "x", "password_again": "x"})).text
    home = Page(visitor.post(link, {"password": PASSWORD, "password_again": PASSWORD}, follow=True))
    assert "You sign in as 007" in home.text
    assert visitor.get(link).status_code == 404


def test_bad_rows_are_listed_and_there_is_no_button(visit, course, instructor):
    url, page = upload(visit(instructor), course, b"Name,Email\nA B,a@example.edu\nC D,nothing")
    assert "Line 3: “nothing” is not an email address." in page.text
    assert 'value="import"' not in page.html
    visit(instructor).post(url, page.values | {"header_line": 1, "action": "import"})
    assert not students_of(course)


def test_an_unreadable_file_is_not_kept(visit, course, instructor):
    assert "PDF" in upload(visit(instructor), course, b"%PDF-1.7")[1].text
    assert not RosterFile.objects.exists()


def test_adding_dropping_and_restoring_by_hand(visit, course, instructor, outsider):
    client = visit(instructor)
    client.post(reverse("new-member", args=[course.pk]), {"username": "outsider", "role": "student"})
    drop = reverse("drop-member", args=[course.pk, outsider.pk])
    client.post(drop, {"action": "drop"})
    assert "no longer in this course" in Page(join(visit(outsider), course)).text
    assert not students_of(course)
    client.post(drop, {"action": "restore"})
    assert list(students_of(course)) == [outsider]


def test_the_roster_is_searched_without_accents(visit, course, instructor, classmate):
    imported(course, HEADER + ONE)
    text = Page(visit(instructor).get(reverse("roster", args=[course.pk]), {"q": "uno 0011"})).text
    assert "Unò Di Prova" in text
    assert "classmate" not in text


def test_an_assistant_sees_only_links_that_work_for_them(visit, course, assistant, problem_set):
    imported(course, HEADER + ONE)
    client = visit(assistant)
    for page in (read(client, "home"), read(client, "course", course.pk), read(client, "roster", course.pk)):
        assert course.name in page.text
        assert course.join_code not in page.html
        assert {a["action"] for tag, a in page.elements if tag == "form"} == {"/sign-out/", "/language/"}
        for address in {a["href"] for tag, a in page.elements if tag == "a" and a["href"].startswith("/")}:
            assert client.get(address).status_code == 200, address


def test_someone_on_the_list_does_not_register_twice(client, course):
    imported(course, HEADER + ONE)
    assert "has an account for you" in Page(join(client, course, **NEWCOMER | {"username": "0011"})).text


def test_whoever_registers_by_the_link_can_be_helped_by_the_instructor(visit, course, instructor, outsider):
    join(visit(None), course, **NEWCOMER)
    join(visit(outsider), course)
    assert list(managed_by(instructor)) == [user("newcomer")]
