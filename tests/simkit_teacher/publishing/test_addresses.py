"""The two addresses in _config.yml, and the links that follow from them."""

import pytest

from simkit_teacher.errors import CourseError
from simkit_teacher.publishing import addresses
from simkit_teacher.publishing.addresses import Addresses


@pytest.fixture(autouse=True)
def surroundings(monkeypatch):
    monkeypatch.delenv("SITE_URL", raising=False)
    remotes = ["git@github.com:owner/private.git", "ssh://git@git.example.org:2222/owner/private"]
    monkeypatch.setattr(addresses, "_remotes", lambda: remotes)


@pytest.mark.parametrize(
    "repository",
    [
        "https://github.com/owner/name/",
        "git@github.com:owner/name.git",
        "www.github.com/owner/name",
    ],
)
def test_the_links_follow_from_one_address_however_it_is_written(repository):
    published = Addresses.checked("", repository)
    assert published.on_binder("labs/tsp.ipynb") == (
        "https://mybinder.org/v2/gh/owner/name/HEAD?urlpath=lab%2Ftree%2Flabs%2Ftsp.ipynb"
    )
    assert published.on_colab("labs/tsp.ipynb") == (
        "https://colab.research.google.com/github/owner/name/blob/main/labs/tsp.ipynb"
    )
    assert published.of_wheel("a.whl") == "https://github.com/owner/name/raw/HEAD/a.whl"


def test_binder_reaches_other_hosts_by_their_whole_address():
    published = Addresses.checked("", "https://git.example.org:8443/group/team/name")
    assert not published.is_on_github
    assert published.on_binder("labs/tsp.ipynb").startswith(
        "https://mybinder.org/v2/git/https%3A%2F%2Fgit.example.org%3A8443%2Fgroup%2Fteam%2Fname/"
    )


@pytest.mark.parametrize(
    ("repository", "complaint"),
    [
        ("owner/name", "must be like"),
        ("https://github.com/owner/name?tab=readme", "must be like"),
        ("ssh://git@git.example.org:2222/owner/name", "must be like"),
        ("https://github.com/owner/name/tree/main", "itself, https://github.com/owner/name,"),
        ("https://git.example.org/a/b/c/-/tree/main", "itself, https://git.example.org/a/b/c,"),
        ("https://github.com/Owner/private", "holds the solutions"),
        ("https://git.example.org:8443/owner/private", "holds the solutions"),
    ],
)
def test_a_mistaken_repository_is_refused(repository, complaint):
    with pytest.raises(CourseError, match=complaint):
        Addresses.checked("", repository)


@pytest.mark.parametrize("tail", ["", "/", "/index.html"])
def test_the_workflows_address_serves_unless_the_teacher_has_set_one(tail, monkeypatch):
    monkeypatch.setenv("SITE_URL", f"https://example.org/course{tail}")
    assert (
        Addresses.checked("", "").of_wheel("a.whl")
        == "https://example.org/course/downloads/index.html"
    )
    assert Addresses.checked("https://example.net", "").site == "https://example.net"


@pytest.mark.parametrize(
    "site",
    ["example.org", "http://example.org", 'https://example.org/"', "https://a.org/book/x.html"],
)
def test_an_address_that_pip_could_not_use_is_refused(site):
    with pytest.raises(CourseError, match="site_url must be"):
        Addresses.checked(site, "")
