import pytest

from exercises.store.models import Pool
from exercises.store.variants import order_variants
from exercises.store.versions import builtin_version


@pytest.fixture
def version(db):
    return builtin_version("screw-jack")


@pytest.fixture
def order(version):
    """Orders variants into one pool and gives their ids."""
    pool = Pool.objects.create()
    return lambda count=1: [row.pk for row in order_variants(pool=pool, versions=[version] * count)]
