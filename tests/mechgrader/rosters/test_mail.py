import socketserver
import threading
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse
from django.utils import timezone

from mechgrader import environment
from mechgrader.accounts.services import make_instructor
from mechgrader.courses.services import join_course, update_course
from mechgrader.rosters.importing import drop_leftovers
from mechgrader.rosters.links import find_link, use_link
from mechgrader.rosters.mailing import invite, request_reset, uninvited
from mechgrader.rosters.members import update_member
from mechgrader.rosters.models import PasswordLink
from tests.mechgrader.pages.reading import Page
from tests.mechgrader.rosters.lists import HEADER, ONE, TWO, claim, imported, printed_token, token_in, user
from tests.support.coursework import PASSWORD, make_user, refusal_of
from tests.support.jobs import run_jobs

pytestmark = pytest.mark.usefixtures("with_mail")


class Postbox(socketserver.StreamRequestHandler):
    """Enough of SMTP. It refuses the address refused@, and hangs up once it is full."""

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            if line.lower().startswith(b"data"):
                if len(self.server.received) >= self.server.room:
                    return
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(message_from_bytes(data, policy=policy.default))
            reply = b"221" if line.lower().startswith(b"quit") else b"550" if b"refused@" in line else b"250"
            self.wfile.write(reply + b" done\r\n")


@pytest.fixture
def postbox(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Postbox) as server:
        server.received, server.room = [], 100
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def mailed(course, instructor):
    job = invite(course=course, instructor=instructor)
    run_jobs()
    job.refresh_from_db()
    return job


def test_an_invitation_keeps_names_as_text_and_its_link_works_once(postbox, course, instructor):
    update_course(course=course, name="Mechanics\r\nBcc: x@example.org =?utf-8?q?a?=")
    imported(course, HEADER + "<b>%(x)s,=Prova,one,one@example.edu,1\nA,B,b,refused@example.edu,2\nC,D,d,,3")
    assert mailed(course, instructor).result == {"sent": 1, "refused": ["b"]}
    [message] = postbox.received
    assert (message["To"], message["Bcc"], message.get_content_type()) == (
        "one@example.edu",
        None,
        "text/plain",
    )
    assert message["Subject"] == "Your account for Mechanics Bcc: x@example.org = ?utf-8?q?a?="
    assert "Hello <b>%(x)s =Prova," in message.get_content()
    link = {"token": token_in(message.get_content()), "password": PASSWORD}
    assert use_link(**link).check_password(PASSWORD)
    assert refusal_of(use_link, **link) == "link_spent"


def test_after_the_server_fails_sending_goes_on_from_there(postbox, course, instructor):
    imported(course, HEADER + ONE + TWO)
    postbox.room = 1
    assert mailed(course, instructor).error_code == "mail_failed"
    postbox.room = 100
    assert mailed(course, instructor).result["sent"] == 1
    assert [message["To"] for message in postbox.received] == ["one@example.edu", "two@example.edu"]


def test_a_second_press_sends_nothing_twice(course, instructor, mailoutbox):
    imported(course, HEADER + ONE + TWO)
    invite(course=course, instructor=instructor)
    mailed(course, instructor)
    assert len(mailoutbox) == 2


def test_a_corrected_address_voids_the_link_and_is_invited_again(course, instructor, mailoutbox):
    imported(course, HEADER + ONE)
    mailed(course, instructor)
    imported(course, HEADER + ONE.replace("one@", "uno@"))
    assert find_link(token_in(mailoutbox[0].body)) is None
    assert uninvited(course) == [user("one")]


def test_a_link_expires(course):
    imported(course, HEADER + ONE)
    token = printed_token(course, "one")
    PasswordLink.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert find_link(token) is None
    drop_leftovers()
    assert not PasswordLink.objects.exists()


def test_the_forgotten_page_reveals_nothing_and_ignores_the_host(visit, settings, mailoutbox, outsider):
    settings.ALLOWED_HOSTS = ["*"]
    make_user("forgetful", email="forgetful@example.edu")
    pages = set()
    for name in ("FORGETFUL@example.edu", "forgetful", "outsider", "nobody"):
        client = visit(None, headers={"host": "elsewhere.invalid"})
        pages.add(Page(client.post(reverse("forgotten-password"), {"name": name}, follow=True)).text)
    run_jobs()
    assert len(pages) == 1
    [message] = mailoutbox
    assert "https://mechgrader.example.edu/password/" in message.body
    assert "elsewhere" not in message.body


def test_an_address_in_doubt_is_confirmed_by_its_owner(visit, course, other_course, mailoutbox):
    imported(course, HEADER + ONE)
    one = join_course(course=other_course, user=claim(course, "one")).user
    request_reset("one")
    run_jobs()
    assert mailoutbox == []
    assert "confirm it" in Page(visit(one).post(reverse("confirm-email"), follow=True)).text
    run_jobs()
    assert not use_link(token=token_in(mailoutbox[0].body), password=PASSWORD).email_in_doubt


@pytest.mark.parametrize("turn", ["joins another course", "becomes an instructor"])
def test_a_link_sent_where_the_instructor_chose_ends_with_their_say(
    course, other_course, instructor, mailoutbox, turn
):
    imported(course, HEADER + ONE)
    one = claim(course, "one")
    update_member(member=one.enrolments.get(), instructor=instructor, details={"email": "mine@example.edu"})
    invite(course=course, instructor=instructor, user_ids=[one.pk])
    run_jobs()
    token = token_in(mailoutbox[0].body)
    assert (mailoutbox[0].to, find_link(token).user) == (["mine@example.edu"], one)
    if turn == "joins another course":
        join_course(course=other_course, user=one)
    else:
        make_instructor(user=one)
    assert refusal_of(use_link, token=token, password=PASSWORD) == "link_spent"


def test_the_account_page_says_where_password_links_go(visit, db):
    holder = make_user("holder", email="confirmed@example.edu")
    assert "go to confirmed@example.edu" in Page(visit(holder).get(reverse("account"))).text


@pytest.fixture
def variables(monkeypatch):
    monkeypatch.setenv("MECHGRADER_EMAIL_URL", "smtp+tls://me%40example.edu:hunter2@mail.example.edu")
    monkeypatch.setenv("MECHGRADER_EMAIL_FROM", "Mechanics <course@example.edu>")
    monkeypatch.setenv("MECHGRADER_SITE_URL", "https://mechgrader.example.edu/")
    return monkeypatch


def test_the_settings_come_from_the_environment(variables):
    read = environment.mail()
    assert (read["host"], read["port"], read["user"]) == ("mail.example.edu", 587, "me@example.edu")
    assert environment.site_url() == "https://mechgrader.example.edu"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("EMAIL_URL", "imap://me:hunter2@host"),
        ("EMAIL_FROM", ""),
        ("SITE_URL", ""),
        ("SITE_URL", "https://host/path"),
    ],
)
def test_a_bad_setting_is_named(variables, name, value):
    variables.setenv(f"MECHGRADER_{name}", value)
    with pytest.raises(ImproperlyConfigured, match=name) as caught:
        environment.mail()
    assert "hunter2" not in str(caught.value)
