"""highs.py simplex|ipm FILE.mps: solves with the HiGHS inside SciPy 1.15 or later.

HiGHS reads the file itself, and keeps its default tolerances. Its binding is loaded alone, since
importing scipy.optimize would add half a second to HiGHS's time.
"""
import importlib.machinery
import importlib.util
import sys
from types import ModuleType


def binding() -> ModuleType:
    scipy = importlib.util.find_spec("scipy")
    folders = scipy.submodule_search_locations if scipy else []
    spec = importlib.machinery.PathFinder.find_spec(
        "_core", [f"{folder}/optimize/_highspy" for folder in folders or []])
    if spec is None or spec.loader is None:
        sys.exit("the HiGHS peers need SciPy 1.15 or later")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def main() -> None:
    core = binding()
    highs = core._Highs()
    if sys.argv[1] == "--version":
        print(f"HiGHS {highs.version()}")
        return
    options = {"output_flag": False, "solver": sys.argv[1], "run_crossover": "off"}
    for name, value in options.items():
        if highs.setOptionValue(name, value) != core.HighsStatus.kOk:
            sys.exit(f"HiGHS refuses {name} = {value}")
    if highs.readModel(sys.argv[2]) == core.HighsStatus.kError:
        sys.exit("HiGHS cannot read the file")
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus())
    print(f"{status} objective {highs.getInfo().objective_function_value!r}")


if __name__ == "__main__":
    main()
