"""Install a wheel, then the committed tree by its git URL, into clean environments, and use each.

Usage: try_install.py [wheel] [git]
"""

import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")


def _source(route: str, folder: Path) -> str:
    if route == "git":
        return f"git+{ROOT.as_uri()}"
    subprocess.run([sys.executable, *_PIP, "wheel", "--no-deps", "-w", folder, ROOT], check=True)
    return str(next(folder.glob("*.whl")))


def try_route(route: str, folder: Path) -> None:
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    subprocess.run([scripts / "python", *_PIP, "install", _source(route, folder)], check=True)

    def fiberdeck(*arguments: str) -> bytes:
        command = [scripts / "fiberdeck", *arguments]
        return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout

    (folder / "panel.toml").write_bytes(fiberdeck("new", "panel"))
    fiberdeck("design", "panel.toml", "--report", "panel.pdf", "--write", "chosen.toml")
    fiberdeck("check", "chosen.toml", "--report", "panel.html", "--dxf", "panel.dxf")
    fiberdeck("evaluate", "shear", "liu-2011")
    for name in ("static/index.html", "examples/beaver-creek.toml"):
        if not any(folder.glob(f"env/**/fiberdeck/web/{name}")):
            sys.exit(f"The {route} install lacks the web page's {name}.")
    if not (folder / "panel.pdf").read_bytes().startswith(b"%PDF"):
        sys.exit(f"The {route} install wrote no PDF.")
    print(f"The {route} install designs a deck and writes its PDF.")


if __name__ == "__main__":
    for name in sys.argv[1:] or ("wheel", "git"):
        with tempfile.TemporaryDirectory() as scratch:
            try_route(name, Path(scratch))
