"""Run once for an exam: says how to link with the interpreter, and compiles what every solution imports.

Its arguments are the spec's packages.
"""
import glob
import json
import os
import pkgutil
import py_compile
import re
import site
import sys

from tickmark_failures import INTERFACE, bare
from tickmark_installation import headers_and_library
from tickmark_program import DRIVER_FILE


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


def modules_with_types() -> list[str]:
    """The given modules that seem to declare one of the spec's types."""
    wanted = {bare(each) for name, constructors in INTERFACE.DATA_TYPES.values()
              for each in (name, *(constructor[0] for constructor in constructors))}
    found = []
    for module in INTERFACE.GIVEN_MODULES:
        with open(module + ".py", errors="replace") as file:
            if wanted & set(map(bare, re.findall(r"^class\s+(\w+)", file.read(), re.MULTILINE))):
                found.append(module)
    return found


def check_examiners_code() -> None:
    """A fault in it must stop the marking, and not fail each student's cases."""
    for name, source in INTERFACE.NAMED_FUNCTIONS.items():
        try:
            compile(source, name, "eval")
        except (SyntaxError, ValueError) as error:
            # host.cpp adds the value's place, which must not get into files that are cached.
            with open("tickmark/faulty-value", "w") as file:
                file.write(name)
            sys.exit(f'the Python for the value "{name}" is not an expression: {error.args[0]}')
    if not INTERFACE.DRIVER:
        return
    with open(DRIVER_FILE.removeprefix("support/")) as file:
        try:
            names = compile(file.read(), INTERFACE.DRIVER, "exec").co_names
        except (SyntaxError, ValueError) as error:
            sys.exit(f"the driver does not compile: {error}")
    for name, _, origin, *_ in INTERFACE.FUNCTIONS:
        if origin == "driver" and name not in names:
            sys.exit(f"{INTERFACE.DRIVER} does not define {name}, which the spec says is a driver function")


def main() -> None:
    check_examiners_code()
    folders = package_folders() if sys.argv[1:] else []
    with open("tickmark/library-modules", "w") as modules:
        print(*sorted(sys.stdlib_module_names), *(each.name for each in pkgutil.iter_modules(folders)), file=modules)
    with open("tickmark/host-flags", "w") as flags:
        print(*host_flags(), sep="\n", file=flags)
    with open("tickmark/tickmark_interface.py", "a") as interface:
        print("PACKAGES =", sys.argv[1:], file=interface)
        print("PACKAGE_FOLDERS =", folders, file=interface)
        print("MODULES_WITH_TYPES =", modules_with_types(), file=interface)
    for path in glob.glob("*.py") + glob.glob("tickmark/*.py"):
        try:
            # The folder is copied about, so the files' times mean nothing.
            py_compile.compile(path, doraise=True, optimize=0,
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
        except py_compile.PyCompileError as error:
            sys.exit(f"a given file does not compile:\n{error.msg}")


if __name__ == "__main__":
    main()
