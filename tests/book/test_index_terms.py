from index_terms import read_terms, without_pages

TERMS = """
[dice]
Rolling = ["die", "chance: of a six"]
[coins]
Tossing = ["coin", "chance: of heads"]
[see]
cube = ["die"]
penny = ["coin"]
toy = ["coin", "die"]
"""


def test_a_page_that_is_left_out_takes_its_terms_and_the_pointers_to_them(tmp_path):
    (tmp_path / "terms.toml").write_text(TERMS)
    terms = without_pages(read_terms(tmp_path / "terms.toml"), {"book/coins"})
    assert list(terms) == ["chance", "cube", "die", "toy"]
    assert list(terms["chance"].subterms) == ["of a six"]
    assert terms["toy"].see == ["die"]
