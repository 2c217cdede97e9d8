"""Fails unless each lower bound in Cargo.toml is the very version in Cargo.lock, which is the one that is tested."""

import json
import subprocess
import sys


def main() -> None:
    metadata = json.loads(subprocess.check_output(["cargo", "metadata", "--locked", "--format-version=1"]))
    root = next(node for node in metadata["resolve"]["nodes"] if node["id"] == metadata["resolve"]["root"])
    packages = {package["id"]: package for package in metadata["packages"]}
    locked = {packages[used]["name"]: packages[used]["version"].split("+")[0] for used in root["dependencies"]}
    untested = [
        f"{wanted['name']} asks for {wanted['req']}, but {locked[wanted['name']]} is tested"
        for wanted in packages[root["id"]]["dependencies"]
        if wanted["req"] != "^" + locked[wanted["name"]]
    ]
    if untested:
        sys.exit("\n".join(untested))


if __name__ == "__main__":
    main()
