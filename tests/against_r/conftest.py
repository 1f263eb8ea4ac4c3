import shutil
import subprocess

import pytest

PACKAGES = ["survival", "MASS", "Epi", "epiR", "epitools", "metafor", "haven", "jsonlite"]


@pytest.fixture(scope="session")
def rscript():
    """Runs a script in R."""
    find = "; ".join(f"find.package('{package}')" for package in PACKAGES)
    if not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", find]).returncode:
        pytest.skip(f"NOT COMPARED WITH R: it needs R, with {', '.join(PACKAGES)}")
    return lambda *arguments: subprocess.run(["Rscript", *arguments], check=True)
