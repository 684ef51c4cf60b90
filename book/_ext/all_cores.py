"""Sphinx extension: run the chapters side by side, a core each, before any page is read.

MyST-NB would run each as it came to read it. It now finds their results in its cache. A chapter
that fails is left out of the cache, so that MyST-NB runs it again and reports it in its own way.

Sphinx itself stays on one core: reading in parallel, sphinx-proof and sphinx-exercise would not
notice a label that two pages share.
"""

from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import joblib
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from jupyter_cache.executors.utils import single_nb_execution
from myst_nb.core.read import create_nb_reader
from nbformat import NotebookNode
from sphinx.application import Sphinx


def uncached(env: Any, cache: Any, docnames: list[str]) -> dict[Path, NotebookNode]:
    notebooks = {}
    for path in (Path(env.doc2path(name)) for name in docnames):
        if any(map(path.match, env.mystnb_config.execution_excludepatterns)):
            continue
        text = path.read_text(encoding="utf-8")
        reader = create_nb_reader(str(path), env.myst_config, env.mystnb_config, text)
        if reader is not None:
            notebook = reader.read(text)
            try:
                cache.match_cache_notebook(notebook)
            except KeyError:
                notebooks[path] = notebook
    return notebooks


def run_chapters(_: Sphinx, env: Any, docnames: list[str]) -> None:
    settings = env.mystnb_config
    if settings.execution_mode != "cache":
        return
    cache = get_cache(settings.execution_cache_path)

    def run(path: Path, notebook: NotebookNode) -> CacheBundleIn | None:
        result = single_nb_execution(
            notebook, str(path.parent), settings.execution_timeout, settings.execution_allow_errors
        )
        about = {"execution_seconds": result.time}
        return None if result.err else CacheBundleIn(notebook, str(path), data=about)

    # Threads suffice, as each waits for a kernel. The cache is a database that this one writes.
    with ThreadPoolExecutor(joblib.cpu_count()) as pool:
        try:
            runs = [pool.submit(run, *pair) for pair in uncached(env, cache, docnames).items()]
            for bundle in filter(None, (done.result() for done in as_completed(runs))):
                cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
        finally:
            pool.shutdown(cancel_futures=True)  # or Ctrl+C would wait for the whole book


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-before-read-docs", run_chapters)
    return {"parallel_read_safe": True}
