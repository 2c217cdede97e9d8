"""Fails unless every dependency, on every platform, can be had under a licence on a short permissive list."""

import json
import re
import subprocess
import sys

PERMISSIVE = {"0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "ISC", "MIT", "Unicode-3.0", "Zlib"}


def is_permissive(expression: str) -> bool:
    """Evaluates an SPDX expression. An exception only adds rights, and old manifests write / for OR."""
    text = re.sub(r" WITH [\w.-]+", "", expression).replace("/", " OR ")
    if bracket := re.search(r"\(([^()]*)\)", text):
        inner = "MIT" if is_permissive(bracket[1]) else "refused"
        return is_permissive(text[: bracket.start()] + inner + text[bracket.end() :])
    return any(all(name.strip() in PERMISSIVE for name in choice.split(" AND ")) for choice in text.split(" OR "))


def main() -> None:
    assert is_permissive("(MIT OR GPL-3.0) AND Unicode-3.0") and not is_permissive("MIT AND (BSD-3-Clause-Clear)")
    metadata = subprocess.check_output(["cargo", "metadata", "--locked", "--all-features", "--format-version=1"])
    resolved = json.loads(metadata)
    # Only the crates that some build uses: the lock file also lists optional ones that no feature turns on.
    tree = subprocess.check_output(["cargo", "tree", "--locked", "--target=all", "--prefix=none"], text=True)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    refused = [
        f"{package['name']} {package['version']}: {package['license']}"
        for package in resolved["packages"]
        if (package["name"], "v" + package["version"]) in used and not is_permissive(package["license"] or "")
    ]
    if refused:
        sys.exit("\n".join(["these dependencies have no licence on the list:", *refused]))
    print(f"{len(used)} crates have permissive licences")


if __name__ == "__main__":
    main()
