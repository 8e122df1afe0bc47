"""Prints the licences of the crates and npm packages that the programs are built from, each text once."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice|unlicense)", re.IGNORECASE)
# Those that end up in the page. The other npm packages only build it.
IN_THE_PAGE = ("@fontsource-variable/inter", "@tauri-apps/api", "clsx", "esm-env", "svelte")


@dataclass(frozen=True, order=True)
class Dependency:
    name: str
    version: str
    licence: str
    folder: Path

    def texts(self) -> Iterator[str]:
        """Those of bundled code and fonts, such as SQLCipher's, lie further down."""
        for file in sorted(file for depth in ("*", "*/*", "*/*/*") for file in self.folder.glob(depth)):
            if file.is_file() and LICENCE_FILE.match(file.name) and file.suffix not in (".rs", ".spdx"):
                yield file.read_text(errors="replace").strip()


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def crates() -> Iterator[Dependency]:
    # Build dependencies count: SQLCipher's source comes in one.
    tree = cargo("tree", "-p", "erasure", "-p", "erasure-desk", "--edges", "normal,build", "--prefix", "none")
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in used:
            folder = Path(crate["manifest_path"]).parent
            yield Dependency(crate["name"], crate["version"], crate["license"] or "", folder)


def npm_packages() -> Iterator[Dependency]:
    for name in IN_THE_PAGE:
        folder = ROOT / "ui" / "node_modules" / name
        package = json.loads((folder / "package.json").read_text())
        yield Dependency(name, package["version"], package.get("license", ""), folder)


def main() -> None:
    holders: dict[str, list[str]] = defaultdict(list)
    print("Erasure Desk is built from these. The texts of their licences follow.\n")
    for dependency in sorted([*crates(), *npm_packages()]):
        texts = dict.fromkeys(dependency.texts())
        if not dependency.licence and not texts:
            sys.exit(f"{dependency.name} names no licence. Find out its terms before shipping it.")
        print(f"{dependency.name} {dependency.version}: {dependency.licence or 'see below'}")
        for text in texts:
            holders[text].append(dependency.name)
    for text, names in holders.items():
        print(f"\n{'=' * 78}\n{', '.join(dict.fromkeys(names))}\n{'=' * 78}\n\n{text}")


if __name__ == "__main__":
    main()
