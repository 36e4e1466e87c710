"""One test for each check of the ADI example. From this folder: PYTHONPATH=../../clients pytest"""

from pytest_schemecheck import checks

test_adi = checks("../python/adi.py")
