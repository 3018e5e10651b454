import pytest

from turbolab.cli import main


@pytest.mark.parametrize(
    "source, words",
    [
        (None, "There is no file"),
        ("x = 1", "makes no lab"),
        ("import turbolab as tl\nlab = tl.explore(lambda x: x, x=(2, 1))", "line 2: InputError"),
        ("lab = (", "SyntaxError"),
    ],
)
def test_a_faulty_file_is_reported_before_any_server_starts(tmp_path, capsys, source, words):
    if source:
        (tmp_path / "mine.py").write_text(source)
    assert main(["lecture", str(tmp_path / "mine.py"), "--no-browser"]) == 2
    assert words in capsys.readouterr().err
