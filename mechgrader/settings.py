"""Settings for both ways to run. docs/running.md lists the environment variables."""

from pathlib import Path

from mechgrader import environment
from mechgrader.throttling.limits import read_limits

PACKAGE_DIR = Path(__file__).resolve().parent

environment.check_production()

DEBUG = environment.flag("MECHGRADER_DEBUG")
SECRET_KEY = environment.secret_key()
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *environment.text("MECHGRADER_ALLOWED_HOSTS").replace(",", " ").split(),
    *environment.site_host(),
]
SITE_URL = environment.site_url()
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []

# How many proxies every request passes. With none, no forwarded header is believed.
PROXIES = environment.count("MECHGRADER_PROXIES", 0, at_least=0)
if PROXIES and SITE_URL.startswith("https:"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = SITE_URL.removeprefix("https://")
    # Probes come from beside the proxy, in plain HTTP.
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|readyz|metrics)$"]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

DATABASES = {"default": environment.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "mechgrader.apps.ProjectConfig",
    "mechgrader.pages",
    "mechgrader.accounts",
    "mechgrader.courses",
    "mechgrader.coursework",
    "mechgrader.diagrams",
    "mechgrader.curves",
    "mechgrader.rig",
    "mechgrader.jobs",
    "mechgrader.rosters",
    "mechgrader.timing",
    "mechgrader.planning",
    "mechgrader.reports",
    "mechgrader.insight",
    "mechgrader.regrading",
    "mechgrader.paper",
    "mechgrader.authoring",
    "mechgrader.operations",
    "mechgrader.batches",
    "mechgrader.tokens",
    "mechgrader.throttling",
    "mechgrader.stafflog",
    "mechgrader.backups",
    "mechgrader.privacy",
    "mechgrader.explorer",
    "mechgrader.demo",
    "mechgrader.api",
    "exercises.store",
    "whitenoise.runserver_nostatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "mechgrader.operations.request_log.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "mechgrader.pages.content_policy.content_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "mechgrader.pages.outage.SurviveOutage",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "mechgrader.curves.oversize.refuse_oversize",
    "mechgrader.stafflog.recording.RecordActions",
]

ROOT_URLCONF = "mechgrader.urls"
WSGI_APPLICATION = "mechgrader.wsgi.application"
# Files aside. docs/uploads.md lists the routes that take more.
DATA_UPLOAD_MAX_MEMORY_SIZE = 1024 * 1024
CSRF_FAILURE_VIEW = "mechgrader.pages.errors.csrf_failure"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

_IN_MEMORY = "django.core.cache.backends.locmem.LocMemCache"
CACHES = {
    "default": {"BACKEND": _IN_MEMORY},
    # Plots of students' curves, of some 20 kB each. An answer's plot never changes.
    "curves": {
        "BACKEND": _IN_MEMORY,
        "LOCATION": "curves",
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 1000},
    },
}

# Served from the installed packages, so that there is no collectstatic step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

SESSION_ENGINE = "mechgrader.sessions"
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["mechgrader.accounts.backend.Backend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LIMITS = read_limits(environment.text("MECHGRADER_LIMITS"))
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "sign-in"

_mail = environment.mail()
MAIL_IS_SET_UP = bool(_mail)
EMAIL_HOST = _mail.get("host", "")
EMAIL_PORT = _mail.get("port", 0)
EMAIL_HOST_USER = _mail.get("user", "")
EMAIL_HOST_PASSWORD = _mail.get("password", "")
EMAIL_USE_TLS = _mail.get("scheme") == "smtp+tls"
EMAIL_USE_SSL = _mail.get("scheme") == "smtp+ssl"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = _mail.get("sender", "")

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("it", "Italiano")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = "UTC"

# How long a request waits for the worker to solve a variant, in seconds.
SOLVE_WAIT = environment.seconds("MECHGRADER_SOLVE_WAIT", 10, at_most=120)
EMBEDDED_WORKER = not environment.redis_url()
# Seconds that a worker has for some variants, and for an analysis or a slice of a job. See docs/faults.md.
SOLVE_LIMIT = environment.count("MECHGRADER_SOLVE_LIMIT", 50, at_least=1)
JOB_LIMIT = environment.count("MECHGRADER_JOB_LIMIT", 110, at_least=1)
# Seconds after which a message that no worker has taken is sent again.
QUEUE_PATIENCE = environment.seconds("MECHGRADER_QUEUE_PATIENCE", 30, at_most=3600)

# What every worker's sweeper calls, and how many seconds apart. Each is told whether the queue was just lost.
SWEEPS = {
    "mechgrader.operations.readiness.beat": 5,
    "exercises.store.sweeping.sweep_variants": 1,
    "exercises.store.sweeping.sweep_analyses": 1,
    "exercises.store.sweeping.sweep_uploads": 3600,
    "mechgrader.jobs.services.sweep_jobs": 1,
    "mechgrader.jobs.services.drop_old_jobs": 3600,
    "mechgrader.rosters.importing.drop_leftovers": 3600,
    "mechgrader.timing.expiry.submit_expired": 1,
    "mechgrader.throttling.counting.drop_ended": 3600,
}
# Those of the sweeps that students wait for. They have a thread of their own.
URGENT_SWEEPS = {"mechgrader.timing.expiry.submit_expired"}
# The names are in the database, so they must outlive any move of the functions.
JOB_KINDS = {
    "invitations": "mechgrader.rosters.mailing.send_invitations",
    "regrade": "mechgrader.regrading.jobs.regrade",
    "paper": "mechgrader.paper.jobs.build",
    "audit": "mechgrader.authoring.jobs.audit_draft",
    "batch": "mechgrader.batches.jobs.grade_batch",
}

CELERY_BROKER_URL = environment.redis_url() or "memory://"
CELERY_BROKER_TRANSPORT = "exercises.store.lanes:MemoryTransport" if EMBEDDED_WORKER else None
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, object] = (
    {"polling_interval": 0.02}
    if EMBEDDED_WORKER
    else {"global_keyprefix": environment.text("MECHGRADER_REDIS_PREFIX") or "mechgrader:"}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# Workers take the interactive queue first, so that a large class does not hold up someone who is waiting.
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {
    name: {"exchange": name, "routing_key": name} for name in ("interactive", "bulk")
}
CELERY_TASK_DEFAULT_QUEUE = "interactive"
CELERY_TASK_IGNORE_RESULT = True
# In memory a prefetch limit makes the worker sleep between tasks; it runs them one by one in any case.
CELERY_WORKER_PREFETCH_MULTIPLIER = 0 if EMBEDDED_WORKER else 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = not EMBEDDED_WORKER
# Otherwise Celery opens a new database connection for every task.
CELERY_DB_REUSE_MAX = 1000

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["mechgrader.api.access.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["mechgrader.throttling.api.CallerThrottle"],
    "DEFAULT_PARSER_CLASSES": ["mechgrader.api.parsing.BoundedJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "mechgrader.api.parsing.AlwaysJSON",
    "DEFAULT_PAGINATION_CLASS": "mechgrader.api.paging.Paging",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "mechgrader.api.errors.handle_exception",
    # Escapes carry any text that was typed, even half a surrogate pair.
    "UNICODE_JSON": False,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "mechgrader API",
    "DESCRIPTION": "Solve and grade machine-mechanics exercises, and submit answers to assigned problems. "
    "`mechgrader token USERNAME` prints a token.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    # Without a validator, the page does not send the schema's address to another site.
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
}

METRICS_TOKEN = environment.metrics_token()
HEARTBEAT_FILE = environment.text("MECHGRADER_HEARTBEAT_FILE")

JSON_LOGS = environment.json_logs()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"chosen": {"()": "mechgrader.operations.logs.formatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "chosen"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
