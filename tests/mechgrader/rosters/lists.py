"""Class lists of placeholder people."""

from mechgrader.accounts.models import User
from mechgrader.courses.models import Role
from mechgrader.courses.services import join_course
from mechgrader.rosters.importing import import_roster
from mechgrader.rosters.links import print_links, use_link
from mechgrader.rosters.planning import plan_import
from mechgrader.rosters.reading.roster import read_roster
from tests.support.coursework import PASSWORD, make_user

HEADER = "First name,Last name,Username,Email,Student number\n"
ONE = "Unò,Di Prova,one,one@example.edu,0011\n"
TWO = "Two,Placeholder,two,two@example.edu,0022\n"


def teacher_of(course):
    return course.enrolments.filter(role=Role.INSTRUCTOR).earliest("pk").user


def planned(course, text, **options):
    roster = read_roster(text.encode())
    return plan_import(course=course, instructor=teacher_of(course), roster=roster, **options)


def imported(course, text, **options):
    roster = read_roster(text.encode())
    return import_roster(course=course, instructor=teacher_of(course), roster=roster, **options)


def outcomes(plan):
    return [(step.username, step.outcome) for step in plan.steps]


def user(username):
    return User.objects.get(username=username)


def registered(course, username, first_name, last_name):
    """Someone who came by the join link."""
    account = make_user(username, first_name=first_name, last_name=last_name)
    return join_course(course=course, user=account, made_account=True).user


def token_in(address):
    return address.split("/password/")[1].split("/")[0]


def printed_token(course, username):
    [link] = print_links(course=course, instructor=teacher_of(course), user_ids=[user(username).pk])
    return token_in(link.path)


def claim(course, username):
    return use_link(token=printed_token(course, username), password=PASSWORD)
