"""Checks that this Python can be embedded, and that it has each package that the arguments name."""
import importlib.util
import os
import sys
import sysconfig
from importlib.machinery import PathFinder


def headers_and_library() -> tuple[str, str]:
    """The folder of Python.h, and the shared library."""
    include, folder, version = (str(sysconfig.get_config_var(name)) for name in ("INCLUDEPY", "LIBDIR", "LDVERSION"))
    # Not INSTSONAME, which names the static library where the interpreter was linked with that, as conda's is.
    library = f"{folder}/libpython{version}.so.1.0"
    for needed in (f"{include}/Python.h", library):
        if not os.path.exists(needed):
            sys.exit(f"it lacks {needed}; on Debian, run: apt-get install libpython3-dev; with conda, run: conda "
                     "install libpython; otherwise build Python with --enable-shared")
    return include, library


def describe(package: str) -> str:
    """Where it is, and when it was last changed. It is imported later, and only as a solution would import it."""
    found = importlib.util.find_spec(package.partition(".")[0])
    if found is None:
        remedy = (f"apt-get install python3-{package.removeprefix('python3-').lower()}" if sys.prefix == "/usr"
                  else f"{sys.executable} -m pip install {package}")
        sys.exit(f'it cannot import the package "{package}"; give the name that "import" takes, and install it '
                 f"(perhaps: {remedy})")
    for part in package.split(".")[1:]:
        found = PathFinder.find_spec(part, found.submodule_search_locations or []) or found
    return f"{found.origin} {os.stat(found.origin).st_mtime_ns}" if found.has_location and found.origin else package


if __name__ == "__main__":
    if sys.version_info < (3, 10):
        sys.exit("it is older than Python 3.10")
    print(*headers_and_library(), *map(describe, sys.argv[1:]))
