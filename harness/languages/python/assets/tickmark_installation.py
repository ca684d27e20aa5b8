"""Checks that this Python can be embedded, and that it can import each package that the arguments name."""
import importlib
import os
import sys
import sysconfig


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
    """Where it is, and when it was last changed."""
    try:
        file = getattr(importlib.import_module(package), "__file__", None)
    except Exception as error:
        if isinstance(error, ModuleNotFoundError) and error.name == package.partition(".")[0]:
            remedy = (f"apt-get install python3-{package.removeprefix('python3-').lower()}" if sys.prefix == "/usr"
                      else f"{sys.executable} -m pip install {package}")
            sys.exit(f'it cannot import the package "{package}"; give the name that "import" takes, and install it '
                     f"(perhaps: {remedy})")
        sys.exit(f'the package "{package}" is installed, but fails to import in confinement: {error!r}')
    return f"{file} {os.stat(file).st_mtime_ns}" if file else package


if __name__ == "__main__":
    if sys.version_info < (3, 10):
        sys.exit("it is older than Python 3.10")
    print(*headers_and_library(), *map(describe, sys.argv[1:]))
