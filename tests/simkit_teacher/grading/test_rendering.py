"""Markdown, LaTeX, HTML and pictures: all is shown, and nothing can do harm."""

import base64
import re
import time
from html.parser import HTMLParser
from urllib.parse import quote

import pytest
from PIL import Image

from simkit_teacher.grading.execution.showing import shown_model
from simkit_teacher.grading.rendering.allowance import Allowance
from simkit_teacher.grading.rendering.code import listing
from simkit_teacher.grading.rendering.pictures import Unshowable, fitted
from simkit_teacher.grading.rendering.prose import prose
from simkit_teacher.solutions import tags
from tests.course_files import RECORDED_LABS, solution
from tests.simkit_teacher.grading.reading import SVG, encoded, noise, opened, swatch, text_of


def rendered(source):
    return prose(source, {}, Allowance())


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a | b\n--|--:\n1 | 2", '<td align="right">2</td>'),
        ("3. one\n4. two", '<ol start="3">\n<li>one</li>'),
        ("H<sub>2</sub>O<br>**ice**", "H<sub>2</sub>O<br><strong>ice</strong>"),
        ("```python\ndef f(): '$x$'\n```", '<span class="keyword">def</span>'),
        ("`$x$` and\n\n    $y$", "<code>$x$</code> and</p>\n<pre>$y$\n</pre>"),
        (r"$\frac{a}{b}$", "<mfrac><mrow><mi>a</mi></mrow><mrow><mi>b</mi></mrow></mfrac>"),
        ("$ a*b*c $", "<mi>a</mi><mo>*</mo><mi>b</mi>"),
        ("so\n$$\nx\n- y\n$$\nholds", '<math display="block"><mrow><mi>x</mi><mo>−</mo>'),
        ("> $$\n> x\n> $$", '<math display="block"><mrow><mi>x</mi></mrow></math>'),
        (r"\( x_1 \)", "<msub><mi>x</mi><mn>1</mn></msub>"),
        (r"$\mathbb{P} \mathbf{xy}$", "<mi>ℙ</mi><mrow><mi>𝐱</mi><mi>𝐲</mi>"),
        ("p | q\n-|-\n$P(A|B)$ | 2", "</math></td>\n<td>2</td>"),
    ],
)
def test_markdown_and_latex_are_laid_out(source, expected):
    assert expected in rendered(source)
    assert "as typed" not in rendered(source)


@pytest.mark.parametrize("name", ["align", "align*", "aligned", "eqnarray", "gather", "cases"])
@pytest.mark.parametrize("dollars", ["", "$$"])
def test_an_environment_has_a_row_a_line(name, dollars):
    html = rendered(rf"{dollars}\begin{{{name}}} a &= b \\ &= c \end{{{name}}}{dollars}")
    assert html.count("<mtr>") == 2
    assert text_of(html).lstrip("{") == "a=b=c"


@pytest.mark.parametrize(
    "source",
    [
        "p<q and r>s",
        "a<b>c, and 0<i>1",
        "<script>alert(1)</script>",
        "<style>body { display: none }</style>",
        "<!-- my answer -->",
        "so <answer>yes</answer> </div></main>",
        "<img src=x onerror=alert(1)>",
        "<p hidden>secret",
        "<textarea><plaintext><svg onload=alert(1)><math><mi>",
        '<span class="note" onclick="x">',
        "It costs $5 or $10.",
        r"$\unknown{x}$",
        r"$\left( x$",
        r"$\phantom{42}$",
        r"$\href{javascript:alert(1)}{x}$",
        r"$\style{position:fixed}{x}$",
        r"$\unicode{xD800}$",
        r"$\def\a{\a\a}\a$",
    ],
)
def test_what_is_not_understood_is_shown_as_it_was_typed(source):
    assert text_of(rendered(source)) == source


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("a | b\n-|-\n1 | 2 | 314", "314"),
        ("See above.\n\n[1]: Ross", "Ross"),
        ("[//]: # (my aside)", "my aside"),
        ("> " * 30 + "deep", "deep"),
        ("```the answer is five\n```", "the answer is five"),
        ("[the source](https://example.org/a)", "the source (https://example.org/a)"),
        ("<details><summary>Proof</summary>by induction</details>", "by induction"),
        ("$95% + 7$", "95%+7"),
        (r"$\text{<script>alert(1)</script>}$", "<script>alert(1)</script>"),
        ("![graph](C:/me/plot.png)", "(graph, C:/me/plot.png) is linked here"),
        ('<img src="https://example.org/a.png">', "https://example.org/a.png"),
        ("![](attachment:gone.png)", "attachment:gone.png"),
        ("![](data:image/png;base64,AAAA)", "A picture is left out: it is damaged"),
        ("word " * 30_000 + "the end", "the end"),
        ("a" * 200_123, "The last 123 characters are left out"),
    ],
    ids=lambda value: value[:30],
)
def test_nothing_vanishes_without_a_word(source, words):
    assert words in text_of(rendered(source))


@pytest.mark.parametrize(
    "source",
    [
        '<div style="position:fixed" class="warning" id="look"><h1>Full marks</h1>',
        '<a href="javascript:alert(1)">x</a> [y](javascript:alert(1)) <https://example.org>',
        '<font color="white" size="1">x</font><table><tr><td colspan="9999">',
        r'$\color{red" onclick="x}{a} \hspace{-99em} \text{</math><img src=x>}$',
        '![$a" onerror="x$](data:image/png;base64,' + swatch() + ")",
        '<img data-picture="5"> <iframe src="a"></iframe><form><input></form><meta><base href=a>',
    ],
)
def test_only_harmless_tags_and_attributes_are_left_and_all_are_closed(source):
    stack = []

    class Reader(HTMLParser):
        def handle_starttag(self, tag, attributes):
            assert tag[0] == "m" or tag in {"div", "p", "span", "img", "table", "tbody", "tr", "td"}
            assert tag != "meta"
            assert all(
                name in {"alt", "display"} or value in {"heading", "note", "0"}
                for name, value in attributes
            )
            stack.extend([tag] * (tag != "img"))

        def handle_endtag(self, tag):
            assert stack.pop() == tag

    Reader().feed(rendered(source))
    assert stack == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "source",
    [
        "[" * 100_000,
        "*a **b " * 25_000,
        "<div>" * 39_000,
        "a <!--" * 30_000,
        r"\begin{a}" * 20_000,
        "$" + "{" * 4000 + "$",
        "$x^2$ " * 30_000,
        "|a" * 20_000 + "\n" + "|-" * 20_000 + "\n" + "b\n" * 50_000,
        "[a]: " + "b" * 90_000 + "\n\n" + "[a] " * 1000,
        "[a]: $" + "b" * 9000 + "$\n\n" + "[a] " * 1000,
        "```python\n" + " \n" * 90_000 + "```",
    ],
    ids=lambda source: source[:12],
)
def test_pathological_text_is_shown_soon_and_in_bounded_room(source, monkeypatch):
    monkeypatch.setattr("simkit_teacher.grading.rendering.allowance._SECONDS_A_TEXT", 0.5)
    start, html = time.thread_time(), rendered(source + "\n\nthe end")
    assert time.thread_time() - start < 4
    assert len(html) < 3 * 10**6
    assert "the end" in html


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_every_model_answer_is_typeset_whole(lab):
    for cell in solution(lab).notebook.cells:
        if "answer" in tags(cell) and cell.cell_type == "markdown":
            html = shown_model(cell).words
            assert not re.search(r'\$|\\|SOLUTION|class="(latex|note)"', html)
            assert ("<math" in html) == ("$" in cell.source)


def test_the_comments_that_a_student_added_are_told_from_the_labs():
    source = '# YOUR CODE HERE\nx = "#1"  # it is skewed\n"""So the mean\nis larger."""'
    found = listing(source, ["# YOUR CODE HERE"], Allowance())
    assert found.comments == "it is skewed\nSo the mean\nis larger."


@pytest.mark.parametrize(
    "form",
    [
        "![x](DATA)",
        "![][image1]\n\n[image1]: <DATA>",
        '<img src="DATA" width="300">',
        "<center><img\nsrc='DATA'/></center>",
        "For $5, ![x](DATA) or $",
        "![broken (DATA)",
    ],
)
def test_an_inline_picture_is_shown_in_its_place(form):
    allowance, address = Allowance(), f"data:image/png;base64,{swatch()}"
    html = prose(f"before\n\n{form.replace('DATA', address)}\n\nafter", {}, allowance)
    assert re.search(r'before.*<img data-picture="0".*after', html, re.S)
    assert [picture.full for picture in allowance.take_pictures()] == [address]
    assert "note" not in html


def test_a_drawing_is_only_ever_a_pictures_address():
    allowance = Allowance()
    html = prose(f"![d](data:image/svg+xml;utf8,{quote(SVG)})", {}, allowance)
    assert html == '<p><img data-picture="0" alt="d"></p>\n'
    address = f"data:image/svg+xml;base64,{base64.b64encode(SVG.encode()).decode()}"
    assert allowance.take_pictures()[0].full == address


def test_pictures_past_the_count_are_named():
    html = rendered("![last][a]\n" * 61 + f"\n[a]: data:image/png;base64,{swatch()}")
    assert html.count("<img") == 60
    assert "A picture (last) is left out: the notebook has too many pictures" in html


def test_a_large_photo_is_shrunk_and_stands_as_the_camera_meant():
    photo, exif = noise(2400, 1600), Image.Exif()
    photo.paste("red", (0, 0, 400, 400))
    exif[274] = 6  # to be turned a quarter clockwise, so top left goes to top right
    content = base64.b64decode(encoded(photo, "JPEG", quality=90, exif=exif))
    assert len(content) > 3 * 10**6
    picture = fitted(content)
    for address, most in ((picture.full, 540_000), (picture.small, 81_000)):
        image = opened(address)
        assert len(address) < most
        assert image.height / image.width == pytest.approx(1.5, abs=0.01)
        assert image.getpixel((image.width - 5, 5)) == pytest.approx((255, 0, 0), abs=10)


@pytest.mark.parametrize(
    ("mode", "colour", "grey"), [("RGBA", 0, 255), ("LA", 0, 255), ("I;16", 32768, 128)]
)
def test_a_shrunk_picture_keeps_its_shade_on_white_paper(mode, colour, grey):
    picture = fitted(base64.b64decode(encoded(Image.new(mode, (2000, 1500), colour))))
    assert opened(picture.full).getpixel((9, 9)) == (grey, grey, grey)


def test_a_small_file_of_very_many_pixels_is_not_decoded():
    with pytest.raises(Unshowable, match="too many pixels"):
        fitted(base64.b64decode(encoded(Image.new("1", (8000, 8000)))))
