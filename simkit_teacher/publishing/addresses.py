"""Where the course is published, and the links that follow from that."""

import os
import re
import subprocess
from dataclasses import dataclass
from typing import Self
from urllib.parse import quote

from simkit_teacher.errors import CourseError
from simkit_teacher.publishing.contents import ROOT

DOWNLOADS = "downloads"
"""The site's folder for the student edition and the wheel."""

_HOST = r"[\w-]+(\.[\w-]+)+(:\d+)?"
# pip fetches from a plain http address only if it is this machine's.
_SITE = rf"(https://{_HOST}|http://(localhost|127\.0\.0\.1)(:\d+)?)(/[\w.~%+-]+)*"
# Where a repository's address ends and that of one of its pages begins, on the common hosts.
_PAGE_OF_A_REPOSITORY = (
    r"^(github\.com/[^/]+/[^/]+)/|^([^/]+(?:/[^/]+){2,}?)/(-|tree|blob|src)(/|$)"
)


@dataclass(frozen=True)
class Addresses:
    """The site's URL, and the student edition's repository as host/owner/name; or blanks."""

    site: str = ""
    repository: str = ""

    @classmethod
    def checked(cls, site_url: str | None, student_repository: str | None) -> Self:
        """From the two settings. The variable SITE_URL stands in for a blank `site_url`."""
        site = (site_url or os.environ.get("SITE_URL", "")).strip()
        site = site.removesuffix("index.html").rstrip("/")
        if site and (not re.fullmatch(_SITE, site) or site.endswith(".html")):
            raise CourseError(f"site_url must be the site's top, like https://HOST/PATH: {site}")
        return cls(site, _repository(student_repository) if student_repository else "")

    @property
    def is_on_github(self) -> bool:
        return self.repository.startswith("github.com/")

    def of_wheel(self, name: str) -> str:
        """Where a notebook finds the wheel. The site's page outlasts the wheel's version."""
        if self.site:
            return f"{self.site}/{DOWNLOADS}/index.html"
        return f"https://{self.repository}/raw/HEAD/{name}" if self.is_on_github else ""

    def on_binder(self, path: str) -> str:
        if self.is_on_github:
            source = f"gh/{self.repository.partition('/')[2]}"
        else:
            source = f"git/{quote(f'https://{self.repository}', safe='')}"
        return f"https://mybinder.org/v2/{source}/HEAD?urlpath={quote(f'lab/tree/{path}', safe='')}"

    def on_colab(self, path: str) -> str:
        """Colab opens notebooks from GitHub alone."""
        name = self.repository.partition("/")[2]
        return f"https://colab.research.google.com/github/{name}/blob/main/{path}"


def _repository(given: str) -> str:
    address = _plain(given)
    if page := re.match(_PAGE_OF_A_REPOSITORY, address):
        raise CourseError(
            f"student_repository must be the repository itself, https://{page[1] or page[2]}, "
            f"with the edition on its default branch: {given}"
        )
    if not re.fullmatch(rf"{_HOST}(/[\w.~-]+){{2,}}", address) or re.match(
        r"\s*ssh://[^/]+:\d", given
    ):
        raise CourseError(f"student_repository must be like https://HOST/OWNER/NAME: {given}")
    if _identity(address) in {_identity(_plain(remote)) for remote in _remotes()}:
        raise CourseError(
            f"student_repository is {given}, the course's own, which holds the solutions"
        )
    return address


def _plain(repository: str) -> str:
    """A repository's address as host/owner/name, however git or a browser writes it."""
    address = re.sub(r"^(\w+://)?([^@/]+@)?(www\.(?=github\.com))?", "", repository.strip())
    host, slash, path = re.sub(r"^([^/:]+):(?!\d+/[^/]+/)", r"\1/", address).partition("/")
    return (host.lower() + slash + path).rstrip("/").removesuffix(".git")


def _identity(address: str) -> str:
    """One repository has a port for the web and another for ssh."""
    return re.sub(r":\d+/", "/", address).lower()


def _remotes() -> list[str]:
    try:
        run = subprocess.run(["git", "remote", "-v"], cwd=ROOT, capture_output=True, text=True)
    except FileNotFoundError:
        return []
    return run.stdout.split()
