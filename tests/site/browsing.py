"""Opening a page, and asking axe about it."""

import re
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe

# The insides of a formula are MathJax's work and not ours, and would take most of the time
# even if only excluded. So each is hollowed out, at its own size.
_SERIOUS_FINDINGS = """async options => {
    const formulas = [...document.querySelectorAll("mjx-math")];
    const sizes = formulas.map(formula => formula.getBoundingClientRect());
    formulas.forEach((formula, i) => {
        formula.replaceChildren();
        formula.style.cssText = `width: ${sizes[i].width}px; height: ${sizes[i].height}px`;
    });
    document.querySelectorAll("mjx-assistive-mml").forEach(m => m.replaceChildren(m.textContent));
    const ours = {include: ["article"], exclude: ["mjx-container"]};
    const found = await axe.run(ours, {...options, preload: false, resultTypes: ["violations"]});
    return found.violations.filter(v => ["serious", "critical"].includes(v.impact))
        .flatMap(v => v.nodes.slice(0, 3).map(n => [v.id, n.html.slice(0, 150), n.failureSummary]));
}"""
UNFOLD = """() => document.querySelectorAll(".toggle-hidden").forEach(
    folded => folded.classList.remove("toggle-hidden"))"""


def visit(tab, page):
    tab.goto(f"/{page}.html")
    tab.evaluate("window.MathJax?.startup?.promise")
    return tab.locator("article").first


@contextmanager
def watched_tab(browser, address):
    """A browser tab, and a list of the errors that it meets and its requests to the outside."""
    # Without animation, or each click would wait for a long page to scroll to it.
    page, troubles = browser.new_page(base_url=address, reduced_motion="reduce"), []

    def refuse(route):
        troubles.append(f"outside request: {route.request.url}")
        route.abort()

    page.route(re.compile(f"^(?!{re.escape(address)})"), refuse)
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("console", lambda m: m.type == "error" and troubles.append(f"{m.text} {m.location}"))
    yield page, troubles
    page.close()


def serious_findings(tab, options):
    """This spoils the formulas, so ask last."""
    tab.evaluate(Axe().axe_script)
    return tab.evaluate(_SERIOUS_FINDINGS, options)
