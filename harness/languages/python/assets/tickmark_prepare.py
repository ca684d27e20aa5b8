"""Run once for an exam: checks the interpreter, says how to link with it, and compiles what every solution imports.

Its arguments are the spec's packages.
"""
import glob
import importlib.machinery
import json
import os
import py_compile
import site
import sys
import sysconfig


def host_flags() -> list[str]:
    include, folder, library = (str(sysconfig.get_config_var(name)) for name in ("INCLUDEPY", "LIBDIR", "INSTSONAME"))
    path = os.path.join(folder, library)
    if not (os.path.exists(os.path.join(include, "Python.h")) and ".so" in library and os.path.exists(path)):
        sys.exit("it has no C headers or no shared library; on Debian, run: apt-get install libpython3-dev")
    return [f"-I{include}", f"-DPYTHON_PROGRAM={json.dumps(sys.executable, ensure_ascii=False)}",
            f"-DPYTHON_LIBRARY={json.dumps(library)}", path, f"-Wl,-rpath,{folder}"]


def package_folders(packages: list[str]) -> list[str]:
    folders = [folder for folder in site.getsitepackages() if packages and os.path.isdir(folder)]
    for package in packages:
        if not (package in sys.stdlib_module_names or importlib.machinery.PathFinder.find_spec(package, folders)):
            sys.exit(f'it cannot import the package "{package}"; give the name that "import" takes, and install it '
                     f"(on Debian, perhaps: apt-get install python3-{package.removeprefix('python3-').lower()})")
    return folders


def main() -> None:
    if sys.version_info < (3, 10):
        sys.exit("it is older than Python 3.10")
    with open("tickmark/host-flags", "w") as flags:
        print(*host_flags(), sep="\n", file=flags)
    with open("tickmark/tickmark_interface.py", "a") as interface:
        print(f"PACKAGE_FOLDERS = {package_folders(sys.argv[1:])!r}", file=interface)
    for path in glob.glob("*.py") + glob.glob("tickmark/*.py"):
        try:
            # The folder is copied about, so the files' times mean nothing.
            py_compile.compile(path, doraise=True, optimize=0,
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
        except py_compile.PyCompileError as error:
            sys.exit(f"a given file does not compile:\n{error.msg}")


if __name__ == "__main__":
    main()
