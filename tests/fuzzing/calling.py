"""Sends requests as one user, and collects what is wrong with the replies."""

import random
from collections import defaultdict

from django.db import connection, transaction
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from mechgrader.accounts.services import issue_token
from tests.fuzzing import cases
from tests.support.coursework import solve_all
from tests.support.jobs import run_jobs

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]


class Caller:
    """`statuses` are by operation, and `faults` give one request for each cause."""

    def __init__(self, *, schema, world, user, log):
        self.operations = [result.ok() for result in schema.get_all_operations()]
        self.world, self.log = world, log
        self.headers = {"Authorization": f"Bearer {issue_token(user=user)}"}
        self.statuses, self.faults = defaultdict(list), {}
        self.random = random.Random(0)

    def send(self, case, *, readers=0):
        """Then undoes it. What is stored may break something later, so `readers` requests come first."""
        sent = f"{case.operation.label} {case.path_parameters!a:.99} {case.query!a:.200} {case.body!a:.600}"
        self.log.clear()
        with transaction.atomic():
            status = self._checked(case, sent)
            if status < 300 and case.method != "GET" and readers:
                connection.check_constraints()  # As a commit would.
                if status == 202 and "requestBody" in case.operation.definition.raw:
                    solve_all()
                    run_jobs()
                showing = list(cases.readers(case, self.operations, self.world))
                for reader in self.random.sample(showing, min(readers, len(showing))):
                    self._checked(reader, sent)
            transaction.set_rollback(True)
        for record in self.log.records:
            if record.exc_info:
                self.faults.setdefault(f"{case.operation.label} raised {record.exc_info[1]!a:.300}", sent)
        self.statuses[cases.name_of(case.operation)].append(status)
        return status

    def _checked(self, case, sent):
        response = case.call(headers=self.headers)
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as group:
            for failure in group.exceptions:
                self.faults.setdefault(
                    f"{case.operation.label}: {failure.title} {failure.message:.300}", sent
                )
        return response.status_code
