"""Run once for an exam: says how to link with the interpreter, and compiles what every solution imports.

Its arguments are the spec's packages.
"""
import glob
import json
import os
import py_compile
import site
import sys

from tickmark_installation import headers_and_library


def host_flags() -> list[str]:
    include, path = headers_and_library()
    folder, library = os.path.split(path)
    return [f"-I{include}", f"-DPYTHON_PROGRAM={json.dumps(sys.executable, ensure_ascii=False)}",
            f"-DPYTHON_LIBRARY={json.dumps(library)}", path, f"-Wl,-rpath,{folder}"]


def package_folders() -> list[str]:
    """What an ordinary start adds to the search path: a venv's folders, the system's, and those that they name."""
    standard = list(sys.path)
    site.main()
    return [folder for folder in sys.path if folder not in standard]


def main() -> None:
    with open("tickmark/host-flags", "w") as flags:
        print(*host_flags(), sep="\n", file=flags)
    with open("tickmark/tickmark_interface.py", "a") as interface:
        print("PACKAGE_FOLDERS =", package_folders() if sys.argv[1:] else [], file=interface)
    for path in glob.glob("*.py") + glob.glob("tickmark/*.py"):
        try:
            # The folder is copied about, so the files' times mean nothing.
            py_compile.compile(path, doraise=True, optimize=0,
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
        except py_compile.PyCompileError as error:
            sys.exit(f"a given file does not compile:\n{error.msg}")


if __name__ == "__main__":
    main()
