# SPDX-License-Identifier: GPL-2.0-only
"""A reader of the layout file. Like any other, it knows no chip and no device tree."""

import re

NUMBERS = {"version", "ram", "grids", "bit", "grid", "segment", "index", "line", "digit", "digits",
           "segments", "half", "width", "height", "x", "y", "rows", "columns", "row", "column",
           "code"}
LISTS = {"bits", "from", "to"}


def value_of(key, text):
    if key in LISTS:
        return [int(number) for number in text.split(",")]
    if key in NUMBERS:
        return int(text)
    return re.sub(r"\\([0-7]{3})", lambda escape: chr(int(escape[1], 8)), text)


class LayoutFile:
    def __init__(self, panel):
        self.panel, self.records = panel, []
        for line in panel.read("layout").split("\n"):
            keyword, *words = line.split(" ")
            pairs = (word.split("=", 1) for word in words)
            self.records.append((keyword, {key: value_of(key, text) for key, text in pairs}))
        self.outputs = {each["bit"]: (each["grid"], each["segment"]) for each in self.all("output")}

    def all(self, keyword, **wanted):
        return [values for each, values in self.records
                if each == keyword and wanted.items() <= values.items()]

    def one(self, keyword, **wanted):
        values, = self.all(keyword, **wanted)
        return values

    def coordinates(self, record):
        return [self.outputs[bit] for bit in record["bits"]]

    def light(self, bits):
        """Light those bits through ram, and return what the model then shows."""
        size = self.one("chip")["ram"]
        self.panel.write("ram", sum(1 << bit for bit in set(bits)).to_bytes(size, "little"))
        return self.panel.model.lit_set
