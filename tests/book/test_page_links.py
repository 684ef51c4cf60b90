"""The links from the site to Binder and to the student edition."""

from types import SimpleNamespace

import page_links
import pytest
from sphinx.errors import ConfigError


@pytest.mark.parametrize(
    "repository", ["https://github.com/owner/name/", "git@github.com:owner/name.git"]
)
def test_the_links_follow_from_one_address_however_it_is_written(repository):
    assert page_links.binder_link(repository, "labs/tsp.ipynb") == (
        "https://mybinder.org/v2/gh/owner/name/HEAD?urlpath=lab%2Ftree%2Flabs%2Ftsp.ipynb"
    )
    assert page_links.archive_link(repository) == "https://github.com/owner/name/archive/HEAD.zip"


def test_binder_reaches_other_hosts_by_their_whole_address():
    link = page_links.binder_link("https://git.example.org/owner/name", "labs/tsp.ipynb")
    assert link.startswith("https://mybinder.org/v2/git/https%3A%2F%2Fgit.example.org%2Fowner%2F")


@pytest.mark.parametrize(
    ("repository", "complaint"),
    [("owner/name", "must be like"), ("https://github.com/Owner/private", "holds the solutions")],
)
def test_a_mistaken_address_stops_the_build(repository, complaint, monkeypatch):
    monkeypatch.setattr(page_links, "_remotes", lambda: {"github.com/owner/private"})
    with pytest.raises(ConfigError, match=complaint):
        page_links.check_repository(None, SimpleNamespace(student_repository=repository))
