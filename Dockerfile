# One image for the site, the workers, the sweeper and the migration step.
FROM python:3.11-slim-bookworm AS build
RUN pip install --no-cache-dir "uv>=0.8,<1"
ENV UV_PROJECT_ENVIRONMENT=/opt/mechgrader UV_COMPILE_BYTECODE=1 UV_LINK_MODE=copy UV_PYTHON_DOWNLOADS=never
WORKDIR /source
# The dependencies first, so that a change to the code does not fetch them again.
COPY pyproject.toml uv.lock ./
RUN uv sync --frozen --no-default-groups --no-install-project
COPY README.md ./
COPY solvers solvers
COPY exercises exercises
COPY mechgrader mechgrader
RUN uv sync --frozen --no-default-groups --no-editable

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home mechgrader
COPY --from=build /opt/mechgrader /opt/mechgrader
ENV PATH=/opt/mechgrader/bin:$PATH
ENV PYTHONUNBUFFERED=1
ENV DJANGO_SETTINGS_MODULE=mechgrader.settings
# Refuse to start without a secret key, a database and a broker.
ENV MECHGRADER_PRODUCTION=true
# Otherwise each thread keeps the memory of the largest file that it has read.
ENV MALLOC_ARENA_MAX=2
USER 10001
WORKDIR /home/mechgrader
EXPOSE 8000
CMD ["gunicorn", "-c", "python:mechgrader.operations.gunicorn", "--bind", "0.0.0.0:8000"]
