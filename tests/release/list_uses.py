#!/usr/bin/env python3
"""list_uses.py RELEASE INCLUDES: prints the uses.cpp for a new release's folder. It needs clang++.

INCLUDES is the include folder of that release's installation. Each public function, member, constant and type of the
headers in RELEASE/headers.txt gets one use, as a user's program could have it. A later version must compile and link
these, so it may add overloads and default arguments, but take nothing away. Templates are left to library_test.cpp.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator

Node = dict[str, Any]
Use = tuple[str, list[str], str]  # the result's type, the parameters, and the expression that is returned
HIDDEN_TYPES = ("detail::", "::Impl")  # which no user can name or make


def syntax_trees(source: str, includes: str) -> Iterator[Node]:
    words = ["clang++", "-std=c++20", "-fsyntax-only", "-I", includes, "-Xclang", "-ast-dump=json",
             "-Xclang", "-ast-dump-filter=paritas", "-x", "c++", "-"]
    text = subprocess.run(words, input=source, stdout=subprocess.PIPE, text=True, check=True).stdout
    while (start := text.find("{")) >= 0:
        tree, end = json.JSONDecoder().raw_decode(text, start)
        text = text[end:]
        yield tree


def public_members(scope: Node) -> Iterator[Node]:
    is_public = scope.get("tagUsed") != "class"
    for member in scope.get("inner", []):
        if member["kind"] == "AccessSpecDecl":
            is_public = member["access"] == "public"
        elif is_public and not member.get("isImplicit") and not member.get("explicitlyDeleted"):
            yield member


def result_type(function: Node) -> str:
    signature, depth = str(function["type"]["qualType"]), 0
    for at, character in enumerate(signature):
        depth += {"<": 1, ">": -1}.get(character, 0)
        if character == "(" and depth == 0:
            return signature[:at]
    raise ValueError(signature)


def passing(nodes: list[Node]) -> tuple[list[str], str]:
    """Parameters of the nodes' types, and the arguments that hand them on."""
    types = [node["type"]["qualType"] for node in nodes]
    arguments = [f"a{i}" if kind.endswith(" &") else f"std::move(a{i})" for i, kind in enumerate(types)]
    return [f"{kind} a{i}" for i, kind in enumerate(types)], ", ".join(arguments)


def calls(function: Node, scope: str) -> Iterator[Use]:
    """With all its arguments, and with only those that have no default."""
    given = [node for node in function.get("inner", []) if node["kind"] == "ParmVarDecl"]
    for count in sorted({len(given), sum("init" not in node for node in given)}):
        parameters, arguments = passing(given[:count])
        if function["kind"] == "CXXConstructorDecl":
            yield scope, parameters, f"{scope}({arguments})"
        elif function["kind"] == "FunctionDecl" or function.get("storageClass") == "static":
            yield result_type(function), parameters, f"{scope}::{function['name']}({arguments})"
        else:
            qualifiers = function["type"]["qualType"].rpartition(")")[2]
            this = f"{'const ' * ('const' in qualifiers)}{scope}& self"
            receiver = "std::move(self)" if "&&" in qualifiers else "self"
            yield result_type(function), [this, *parameters], f"{receiver}.{function['name']}({arguments})"


def uses(member: Node, scope: str) -> Iterator[Use]:
    kind, name = member["kind"], f"{scope}::{member.get('name')}"
    if kind in ("FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXConversionDecl"):
        if "parentDeclContextId" not in member:  # or else it defines what a class has declared
            yield from calls(member, scope)
    elif kind == "FieldDecl":
        yield f"std::add_const_t<{member['type']['qualType']}>&", [f"const {scope}& self"], f"self.{member['name']}"
    elif kind == "VarDecl":
        yield "auto", [], name
    elif kind == "TypeAliasDecl":
        yield f"{name}*", [], "nullptr"
    elif kind == "EnumDecl":
        values = [f"{name}::{node['name']}" for node in member["inner"] if node["kind"] == "EnumConstantDecl"]
        yield f"std::vector<{name}>", [], "{" + ", ".join(values) + "}"


def initialisations(record: Node, name: str) -> Iterator[Use]:
    """Braces depend on the order of an aggregate's members."""
    if record.get("definitionData", {}).get("isAggregate") and "bases" not in record:
        parameters, arguments = passing([node for node in record["inner"] if node["kind"] == "FieldDecl"])
        yield name, parameters, "{" + arguments + "}"


class Printer:
    def __init__(self, release: str) -> None:
        self.release = release
        self.count = 0

    def print_scope(self, node: Node, namespace: str, scope: str, aliases: list[str]) -> None:
        """Types are spelt as in the header, so the uses stand in its namespace and know its classes' own types."""
        members = list(public_members(node))
        if node["kind"] == "CXXRecordDecl":
            aliases = aliases + [f"using {member['name']} = {scope}::{member['name']};" for member in members
                                 if member["kind"] in ("CXXRecordDecl", "EnumDecl", "TypeAliasDecl")]
        found = [use for member in members for use in uses(member, scope)]
        found += initialisations(node, scope)
        found = [use for use in found if not any(hidden in " ".join([use[0], *use[1]]) for hidden in HIDDEN_TYPES)]
        if found:
            self.count += 1
            print(f"\nnamespace {namespace}::release_{self.release}_{self.count} {{", *aliases, sep="\n")
            for number, (result, parameters, expression) in enumerate(found):
                print(f"{result} use_{number}({', '.join(parameters)}) {{ return {expression}; }}")
            print("}")
        for member in members:
            name = f"{scope}::{member.get('name')}"
            if member["kind"] == "NamespaceDecl" and member["name"] != "detail":
                self.print_scope(member, name, name, [])
            elif member["kind"] == "CXXRecordDecl" and member.get("completeDefinition"):
                self.print_scope(member, namespace, name, aliases)


def main() -> None:
    release = Path(sys.argv[1])
    source = "".join(f"#include <paritas/{header}>\n" for header in (release / "headers.txt").read_text().split())
    print(f"// A use of all that the headers of release {release.name} declare, from list_uses.py. It never changes.\n")
    print(source, end="")
    printer = Printer(release.name)
    for tree in syntax_trees(source, sys.argv[2]):
        if tree["kind"] == "NamespaceDecl":
            printer.print_scope(tree, "paritas", "paritas", [])


if __name__ == "__main__":
    main()
