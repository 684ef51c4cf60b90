import matplotlib as mpl
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import simkit as sk


def test_the_style_has_an_opaque_ground_and_keeps_black_for_exact_answers():
    with mpl.rc_context({"figure.facecolor": "none"}):
        sk.use_style()
        figure = Figure()
        axes = figure.subplots()
        simulated = [axes.plot([0, 1])[0] for _ in range(6)]
        exact = [axes.plot([0, 1], **look)[0] for look in (sk.EXACT, sk.EXACT_POINTS)]
        colours = [to_hex(line.get_color()) for line in simulated]
    assert figure.get_facecolor() == (1, 1, 1, 1)
    assert colours[:2] == ["#0072b2", "#d55e00"]  # Okabe and Ito's blue and vermilion
    assert len(set(colours) - {"#000000"}) == 6
    for line in exact:
        assert to_hex(line.get_color()) == "#000000"
        assert line.get_zorder() > simulated[0].get_zorder()
