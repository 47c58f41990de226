"""The start of the ``fiberdeck`` program, tuned for a process that is mostly imports."""

import gc
import os


def run() -> None:
    # Collecting garbage among the imports, and again at exit, would take a quarter of a check.
    gc.set_threshold(200_000)
    # Looking for plugins reads the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    from fiberdeck.cli.app import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
