"""What the pages call the options and their values."""

OPTIONS = {
    "method": (
        "Method",
        {
            "two-phase": "Two phases",
            "big-m": "Big M",
            "auxiliary": "One artificial, x0",
            "revised": "Revised, with B⁻¹",
            "revised-lu": "Revised, with LU",
            "dual": "Dual simplex",
            "gauss-jordan": "Gauss–Jordan, for equations",
            "invert": "Invert the matrix, for equations",
            "transport": "Transportation, for a table",
            "hungarian": "Hungarian, for an assignment",
            "dantzig-wolfe": "Dantzig–Wolfe decomposition",
        },
    ),
    "rule": (
        "Pivot rule",
        {
            "dantzig": "Dantzig: best rate",
            "bland": "Bland: first variable",
            "greatest-improvement": "Greatest improvement",
            "lexicographic": "Lexicographic",
            "steepest-edge": "Steepest edge",
        },
    ),
    "free": ("Free variables", {"split": "Split in two", "eliminate": "Eliminate"}),
    "start": (
        "First plan",
        {"northwest": "Northwest corner", "least-cost": "Least cost", "vogel": "Vogel"},
    ),
    "presolve": ("Presolve", {"off": "Off", "on": "On"}),
    "after": (
        "After the answer",
        {"nothing": "Nothing", "duality": "The dual", "sensitivity": "Sensitivity"},
    ),
}

TYPED = {
    "zero": ("The price set to zero", "u1"),
    "linking": ("Linking constraints", "found for you, or as in 1, 2"),
}

FILES = {
    "text": ("Text", "Plain algebra, with fractions kept exact."),
    "lp": ("CPLEX LP", "For most solvers, and easy to read."),
    "mps": ("MPS", "For any solver."),
}

LEVELS = {"decisions": "Decisions", "operations": "+ Operations", "cells": "+ Every cell"}
MODES = {"solve": "Watch", "practice": "Practise", "explore": "Explore", "check": "Check work"}
PICTURES = {
    "region": "Region",
    "columns": "Columns",
    "progress": "Objective",
    "value": "Best value",
    "network": "Network",
    "bounds": "Bounds",
}
KEYS = [
    (["→", "←"], "Next and previous beat"),
    (["Space", "PageDown", "PageUp"], "The same, when presenting"),
    (["Shift →", "Shift ←"], "A whole step"),
    (["Home", "End"], "First and last step"),
    (["P"], "Play or pause"),
    (["D"], "Fractions or decimals"),
    (["F"], "Present in full screen, or leave it"),
    (["A"], "Ask the room first; a letter then reveals the answer"),
    (["Click a number", "R"], "Take the room's pivot on a tableau, and return"),
    (["Q"], "QR codes for this step"),
    (["V"], "Another picture"),
    (["Z"], "Make the picture the main panel"),
    (["B"], "Blank the screen"),
]
