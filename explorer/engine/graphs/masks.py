"""Sets of numbered nodes as the bits of an integer."""

from collections.abc import Iterable


def members(mask: int) -> list[int]:
    """Returns the nodes of a mask in rising order."""
    result = []
    while mask:
        low = mask & -mask
        result.append(low.bit_length() - 1)
        mask ^= low
    return result


def mask_of(nodes: Iterable[int]) -> int:
    return sum(1 << node for node in nodes)


def pieces(mask: int, adjacent: list[int]) -> list[tuple[int, int]]:
    """Returns the connected pieces of ``mask``, each with the mask of all its neighbours."""
    result = []
    while mask:
        piece = fresh = mask & -mask
        near = 0
        while fresh:
            low = fresh & -fresh
            near |= adjacent[low.bit_length() - 1]
            fresh = (fresh ^ low) | (near & mask & ~piece)
            piece |= fresh
        result.append((piece, near))
        mask ^= piece
    return result
