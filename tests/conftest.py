import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

import exeunt
from exeunt._cli.main import main
from exeunt._scenario import files

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],  # shrinking a plan takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# The first file compiles the standard model. Meanwhile another worker takes those that do without
# it, and does not compile it too. Then come the longest, so that all workers end together.
FIRST_FILES = (
    "test_docs",
    *("test_fuzz", "test_dxf_files", "test_dxf_sheets", "test_ifc_writer", "test_ifc_floors"),
    *("test_references", "test_choices", "test_any_plan"),
    *("test_in_the_browser", "test_dxf_real", "test_ifc_stairs", "test_validate", "test_storeys"),
    *("test_verify", "test_page", "test_stored_run", "test_assess", "test_reproduce_sabotage"),
    *("test_properties", "test_verify_sabotage", "test_server", "test_drawings_real"),
)


def pytest_collection_modifyitems(items):
    ranks = {name: rank for rank, name in enumerate(FIRST_FILES)}
    items.sort(key=lambda item: ranks.get(item.path.stem, len(ranks)))


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Buildings are read afresh, and the user's cache is left alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("EXEUNT_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of real plans and measured experiments that may lie beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the outside files in ../shared are absent")
    return folder


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("Chromium is not on the PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `exeunt` in an empty folder, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["exeunt", *map(str, arguments)])
        with pytest.raises(SystemExit) as ending:
            main()
        return ending.value.code or 0, *capsys.readouterr()

    return call


@pytest.fixture
def reading(monkeypatch):
    """Makes a scenario from plans by floor, and from other tables."""

    def scenario(plans, floors=None, **tables):
        monkeypatch.setattr(files, "read_in_place", lambda path, _: plans[path.stem])
        own = {name: {"plan": f"{name}.dxf"} | (floors or {}).get(name, {}) for name in plans}
        return exeunt.Scenario.from_dict({"floors": own, **tables})

    return scenario
