"""The start of the ``fiberdeck`` program, tuned for a process that is mostly imports."""

import gc
import os

from fiberdeck.cli.ending import stop_on_fault


def run() -> None:
    # Collecting garbage among the imports, and again at exit, would take a quarter of a check.
    gc.set_threshold(200_000)
    # Looking for plugins reads the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    try:
        from fiberdeck.cli.app import main
    except Exception as error:
        stop_on_fault(error)
    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
