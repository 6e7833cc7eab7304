"""Print C++ that uses every public declaration of a release's installed headers.

Usage: freeze_api.py PREFIX/include/fishbone > tests/release_X_Y/declarations.txt
It needs `tools/packages.sh freeze`. tests/releases/test_installed_api.py builds the result against later
releases. Of a template only the name is used.
"""
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from clang.cindex import AccessSpecifier, Cursor, CursorKind as Kind, Index, Type  # type: ignore[import]

RECORDS = (Kind.STRUCT_DECL, Kind.CLASS_DECL)
SHORTER = {
    r"std::chrono::duration<double(, std::ratio<1(, 1)?>)?>": "Seconds",
    r"std::basic_string<char>": "std::string",
    r"std::basic_string_view<char>": "std::string_view",
    r"nlohmann::basic_json<nlohmann::ordered_map>": "nlohmann::ordered_json",
    r"fishbone::": "",
    r", 18446744073709551615": "",
}


def spelled(of: Type) -> str:
    text = str(of.get_canonical().spelling)
    for long, short in SHORTER.items():
        text = re.sub(long, short, text)
    return text


def children(parent: Cursor, *kinds: Kind) -> list[Cursor]:
    return [child for child in parent.get_children() if child.kind in kinds]


def words(cursor: Cursor) -> list[str]:
    return [token.spelling for token in cursor.get_tokens()]


def calls(callee: str, function: Cursor) -> Iterator[str]:
    """Yields a call with all arguments, and one without those that have defaults."""
    parameters = list(function.get_arguments())
    required = [each for each in parameters if "=" not in words(each)]
    if words(function)[-2:] == ["=", "delete"] or function.availability.name == "NOT_AVAILABLE":
        return
    for count in sorted({len(required), len(parameters)}):
        call = f"{callee}({', '.join(f'any<{spelled(each.type)}>()' for each in parameters[:count])})"
        result = spelled(function.result_type)
        has_type = function.kind != Kind.CONSTRUCTOR and result != "auto"
        yield f"IS(({call}), {result});" if has_type else f"(void){call};"


def uses_of_record(record: Cursor, name: str) -> Iterator[str]:
    yield f"(void)sizeof({name});"
    bases = children(record, Kind.CXX_BASE_SPECIFIER)
    for base in bases:
        if base.access_specifier == AccessSpecifier.PUBLIC:
            yield f"static_assert(std::is_convertible_v<{name}*, {spelled(base.type)}*>);"
    yield from uses_in(record, f"{name}::")
    fields = children(record, Kind.FIELD_DECL)
    is_plain = not (bases or children(record, Kind.CONSTRUCTOR, Kind.DESTRUCTOR))
    if fields and is_plain and all(field.access_specifier == AccessSpecifier.PUBLIC for field in fields):
        values = [f"any<decltype({name}::{field.spelling})>()" for field in fields]
        yield f"(void){name}{{{', '.join(values)}}};"
        yield f"(void){name}{{{', '.join(f'.{f.spelling} = {value}' for f, value in zip(fields, values))}}};"
    if not children(record, Kind.CXX_FINAL_ATTR):
        yield from uses_by_deriving(record, name)


def uses_by_deriving(record: Cursor, name: str) -> Iterator[str]:
    """A class that overrides all that is virtual, and calls all that is protected."""
    methods = children(record, Kind.CXX_METHOD)
    if not any(method.is_virtual_method() for method in methods):
        return
    yield f"{{ struct Derived : {name} {{"
    for method in methods:
        if method.is_virtual_method():
            types = ", ".join(spelled(each.type) for each in method.get_arguments())
            const = " const" if method.is_const_method() else ""
            yield f"  {spelled(method.result_type)} {method.spelling}({types}){const} override {{ throw 0; }}"
    yield "  void use() {"
    for method in methods:
        if method.access_specifier == AccessSpecifier.PROTECTED:
            yield from (f"    {call}" for call in calls(f"this->{method.spelling}", method))
    yield "  } }; static_assert(!std::is_abstract_v<Derived>); any<Derived&>().use(); }"


def uses_in(parent: Cursor, scope: str) -> Iterator[str]:
    for child in parent.get_children():
        name = scope + child.spelling
        if child.access_specifier in (AccessSpecifier.PRIVATE, AccessSpecifier.PROTECTED):
            continue
        if child.semantic_parent is None or child.semantic_parent.spelling != parent.spelling:
            continue
        if child.kind == Kind.NAMESPACE:
            yield from uses_in(child, f"{name}::")
        elif child.kind in RECORDS and child.is_definition():
            yield from uses_of_record(child, name)
        elif child.kind == Kind.ENUM_DECL:
            for value in children(child, Kind.ENUM_CONSTANT_DECL):
                yield f"static_assert(static_cast<int>({name}::{value.spelling}) == {value.enum_value});"
        elif child.kind == Kind.TYPE_ALIAS_DECL:
            yield f"static_assert(std::is_same_v<{name}, {spelled(child.type)}>);"
        elif child.kind == Kind.FIELD_DECL:
            yield f"static_assert(std::is_same_v<decltype({name}), {spelled(child.type)}>);"
        elif child.kind == Kind.VAR_DECL:
            yield f"(void)&{name};"
        elif child.kind == Kind.FUNCTION_DECL:
            yield from calls(f"fishbone::{name}", child)
        elif child.kind == Kind.CXX_METHOD:
            const = "const " if child.is_const_method() else ""
            yield from calls(f"any<{const}{scope[:-2]}&>().{child.spelling}", child)
        elif child.kind == Kind.CONSTRUCTOR and not parent.is_abstract_record():
            yield from calls(scope[:-2], child)
        elif parent.kind == Kind.NAMESPACE and "TEMPLATE" in child.kind.name:
            yield f"{{ using fishbone::{name}; }}"


def main(include: Path) -> None:
    headers = sorted(file.relative_to(include).as_posix() for file in include.rglob("*.hpp"))
    source = "".join(f'#include "{header}"\n' for header in headers)
    name = str(include / "all.cpp")
    unit = Index.create().parse(name, ["-std=c++20", f"-I{include}"], [(name, source)])
    if errors := [str(each) for each in unit.diagnostics if each.severity >= each.Error]:
        sys.exit("\n".join(errors))
    uses: dict[str, list[str]] = defaultdict(list)
    for space in children(unit.cursor, Kind.NAMESPACE):
        if space.spelling == "fishbone":
            uses[Path(space.location.file.name).relative_to(include).as_posix()] += uses_in(space, "")
    for header in headers:
        print(f"#include \"{header}\"", *uses[header], sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
