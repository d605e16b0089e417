from mechgrader.accounts.models import User
from mechgrader.rosters.addresses import token_for
from mechgrader.rosters.importing import keep_file
from mechgrader.rosters.links import issue_links
from tests.mechgrader.pages.routes import ANYONE, SIGNED_IN, STAFF


def file(known):
    objects = known["objects"]
    content = b'Name,Email\n"<script>alert(1)</script>",placeholder@example.edu'
    return keep_file(course=objects.course, owner=objects.instructor, name="<script>.csv", content=content).pk


def token(known):
    [link] = issue_links([User.objects.get(pk=known["student"])], printed_by=None)
    return link.path.split("/")[-2]


def address_job(known):
    student = known["objects"].student
    arguments = {"users": [student.pk], "new_address": "placeholder@example.edu"}
    return student.jobs.get_or_create(kind="invitations", defaults={"arguments": arguments})[0].pk


def address_token(known):
    student = known["objects"].student
    return token_for(student.jobs.get(pk=address_job(known)), student)


ROUTES = {
    "roster": ("get", ["course"], STAFF),
    "import-roster": ("get", ["course"], {"instructor"}),
    "roster-preview": ("get", ["course", file], {"instructor"}),
    "new-member": ("get", ["course"], {"instructor"}),
    "send-invitations": ("post", ["course"], {"instructor"}),
    "print-invitations": ("post", ["course"], {"instructor"}),
    "member": ("get", ["course", "student"], {"instructor"}),
    "drop-member": ("post", ["course", "student"], {"instructor"}),
    "send-password-link": ("post", ["course", "student"], {"instructor"}),
    "print-password-link": ("post", ["course", "student"], {"instructor"}),
    "forgotten-password": ("get", [], ANYONE),
    "choose-password": ("get", [token], ANYONE),
    "confirm-email": ("post", [], SIGNED_IN),
    "own-address": ("get", [], SIGNED_IN),
    "new-address": ("get", [address_job, address_token], {"student"}),
}
