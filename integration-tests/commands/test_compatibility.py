"""The comparison behind the release checks lets additions pass, and sees every other change."""
import unittest
from dataclasses import replace

import numpy as np

from harness import Raster
from harness.compatibility import assert_json_kept, assert_raster_kept

REPORT = {"bands": ["n", "p"], "bbox": [1, 2], "slope": {"median": 0.5}, "fdr": False, "warnings": ["Few."], "z": None}


class CompatibilityTest(unittest.TestCase):
    def test_json(self):
        assert_json_kept(REPORT, {**REPORT, "new": 1, "bands": ["n", "p", "ar1"], "warnings": ["Short.", "Flat."],
                                  "slope": {"median": 0.5 + 1e-12, "mean": 1}})
        for change in [{"bands": ["p", "n"]}, {"bands": ["n", "ar1", "p"]}, {"bands": ["n"]}, {"bbox": [1, 2, 3]},
                       {"slope": {"mid": 0.5}}, {"slope": {"median": 0.5001}}, {"slope": {"median": "0.5"}},
                       {"fdr": 0}, {"warnings": []}, {"z": 0}]:
            with self.subTest(change), self.assertRaisesRegex(AssertionError, f"JSON.{next(iter(change))}"):
                assert_json_kept(REPORT, {**REPORT, **change})

    def test_rasters(self):
        released = Raster(np.array([[[4.0, 4]], [[0.1, np.nan]]]), ["n", "p"], (0, 1, 0, 0, 0, -1), "", np.nan)
        grown = replace(released, data=released.data[[0, 1, 1]], names=["n", "p", "ar1"])
        assert_raster_kept(released, grown, may_grow=True)
        for today in [grown, replace(released, names=["p", "n"]), replace(released, data=released.data * 1.0001),
                      replace(released, data=np.nan_to_num(released.data)), replace(released, transform=(1,) * 6)]:
            with self.subTest(today), self.assertRaises(AssertionError):
                assert_raster_kept(released, today)
