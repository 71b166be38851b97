"""The colours of the verdicts."""

# Text and background, dark enough and light enough to print.
TONES = {
    "fail": ("#a31515", "#fde3e1"),
    "missing": ("#8a4b00", "#ffecd1"),
    "incomplete": ("#8a4b00", "#ffecd1"),
    "refer": ("#5b2d91", "#eee4fa"),
    "confirm": ("#14508c", "#e0eefb"),
    "pass": ("#17622b", "#e1f4e4"),
}
