"""Reading a figure back."""

import re

import numpy as np
from defusedxml import ElementTree


def parse(svg):
    return ElementTree.fromstring(svg)


def texts(node):
    return ["".join(text.itertext()) for text in node.findall(".//{*}text")]


def of_class(root, name):
    return [node for node in root.iter() if node.get("class") == name]


def points(path):
    return np.array(re.findall(r"[ML](\S+) ([^MLZ]+)", path.get("d")), dtype=float).reshape(-1, 2)


def assert_safe_to_inline(svg, kind):
    root = parse(svg)
    assert (root.get("class"), root.get("role")) == (kind, "img")
    assert root.find("{*}title").text
    assert {node.tag.split("}")[1] for node in root.iter()} <= {
        "svg",
        "title",
        "g",
        "path",
        "circle",
        "text",
        "tspan",
    }
    for node in root.iter():
        assert not {"id", "style", "href"} & set(node.attrib)
        assert not re.search(r"nan|inf", " ".join(node.attrib.values()))
