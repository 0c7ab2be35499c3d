"""Makes a function accept or refuse keywords."""

from collections.abc import Set
from dataclasses import replace

from .model import Function, Kind, Parameter, Signature

RECEIVER = Parameter("self", Kind.POSITIONAL)
ANY_POSITIONAL = Parameter("args", Kind.STAR)
ANY_KEYWORD = Parameter("kwargs", Kind.DOUBLE_STAR)
CLASS_GETITEM = Function((Signature((Parameter("cls", Kind.POSITIONAL), Parameter("item", Kind.POSITIONAL))),))


def with_parameters(*parameters: Parameter) -> Function:
    return Function((Signature(parameters),))


def edit(function: Function, accepted: Set[str], refused: Set[str], is_closed: bool) -> Function:
    """`is_closed` takes `**kwargs` away, which would otherwise swallow the refused keywords."""
    possible = [
        signature
        for signature in function.signatures
        if not any(p.kind is Kind.KEYWORD and p.name in refused and not p.has_default for p in signature.parameters)
    ]
    edited = [refuse(signature, refused, is_closed) for signature in possible or function.signatures]
    named = {p.name for signature in edited for p in signature.parameters if p.kind in (Kind.ORDINARY, Kind.KEYWORD)}
    return Function(tuple(dict.fromkeys(accept(signature, accepted - named) for signature in edited)))


def refuse(signature: Signature, refused: Set[str], is_closed: bool) -> Signature:
    kept = []
    for parameter in signature.parameters:
        if parameter.kind in (Kind.ORDINARY, Kind.KEYWORD) and parameter.name in refused:
            # A required argument was there all along, under another name or none.
            if parameter.kind is Kind.ORDINARY and not parameter.has_default:
                kept.append(replace(parameter, kind=Kind.POSITIONAL))
        elif not (is_closed and parameter.kind is Kind.DOUBLE_STAR):
            kept.append(parameter)
    return replace(signature, parameters=tuple(kept))


def accept(signature: Signature, accepted: Set[str]) -> Signature:
    kept = [
        replace(p, kind=Kind.ORDINARY) if p.kind is Kind.POSITIONAL and p.name in accepted else p
        for p in signature.parameters
    ]
    added = [Parameter(name, Kind.KEYWORD, True) for name in sorted(accepted - {p.name for p in kept})]
    end = len(kept) - any(p.kind is Kind.DOUBLE_STAR for p in kept)
    return replace(signature, parameters=(*kept[:end], *added, *kept[end:]))
