"""Design files: read into a member, and written back with their comments."""

from collections.abc import Iterator, Mapping, MutableMapping
from typing import Any

from fiberdeck.errors import InputError
from fiberdeck.files.output import PathLike, check_target
from fiberdeck.files.profile import ProfileSource, with_profile
from fiberdeck.files.toml import check_replaceable, parse_toml, read_file, straighten
from fiberdeck.members.kinds import KINDS, read_member
from fiberdeck.members.tables.member import Member
from fiberdeck.schema import fold


def read_design(path: PathLike, profile: ProfileSource | None = None) -> Member:
    data, text, name, code_page = read_file(path)
    try:
        return read_member(with_profile(data, name, profile), text, name, code_page)
    except InputError as error:
        raise error.located(file=name) from None


def check_design_target(path: PathLike) -> None:
    """Refuse, before any work, a place for a design file that holds some other kind of file."""
    check_target(path)
    kinds = (*KINDS, "section")
    check_replaceable(path, "a design file", lambda top: fold(str(top.get("kind"))) in kinds)


def design_text(data: Mapping[str, Any], original: str = "") -> str:
    """A design file that holds ``data``, and keeps what it can of the ``original`` text."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    try:
        document = tomlkit.parse(straighten(original))
        _update(document, parse_toml(original), data)
        text = tomlkit.dumps(document)
        if parse_toml(text) == data:
            return text
    except (TOMLKitError, InputError):
        pass
    # The layout could not be kept, so the comments are at least carried along.
    return "".join(f"{line}\n" for line in _comments(original)) + tomlkit.dumps(data)


def _update(
    table: MutableMapping[str, Any], old: Mapping[str, Any], new: Mapping[str, Any]
) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        if isinstance(value, Mapping) and isinstance(old.get(key), Mapping):
            _update(table[key], old[key], value)
            _respace(table, key)
        elif key not in old or old[key] != value:
            table[key] = value


def _respace(table: MutableMapping[str, Any], key: str) -> None:
    """Set an inline table that has gained keys evenly again."""
    import tomlkit
    from tomlkit.items import InlineTable

    inline = table[key]
    if isinstance(inline, InlineTable) and "\n" not in inline.as_string():
        pairs = (
            f"{tomlkit.key(name).as_string()} = {tomlkit.item(value).as_string()}"
            for name, value in inline.items()
        )
        even = "{ " + ", ".join(pairs) + " }"
        if inline and even != inline.as_string():
            table[key] = tomlkit.value(even)


def _comments(text: str) -> Iterator[str]:
    return (line[line.index("# ") :] for line in text.splitlines() if "# " in line)
