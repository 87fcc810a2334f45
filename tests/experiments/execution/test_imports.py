import subprocess
import sys


def test_the_fast_methods_and_the_generators_do_without_the_slow_imports():
    program = """
import sys, numpy, tvcd.experiments.execution.worker
from tvcd.experiments.sources import paper, realistic
from tvcd.registry import load_method
realistic.realistic(numpy.random.default_rng(0))
for method in ("sieve", "spectral", "granger"):
    load_method(method)(paper.high_order(numpy.random.default_rng(0)).values)
print(*sys.modules)
"""
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "tvcd.numerics.spectra" in loaded
    assert not loaded & {"scipy.signal", "scipy.stats", "pandas"}
