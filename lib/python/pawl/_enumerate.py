"""Lists models by splitting the space that is left, so that no blocking clause stays behind."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

# Gives a model that has the given literals and not all of the others, if they are given.
Find: TypeAlias = Callable[[list[int], list[int] | None], list[int] | None]


def enumerate_models(find: Find) -> Iterator[list[int]]:
    """A region (model, low, high) is all that first differs from the model at an index in that
    range. A model found in it splits it into three: what differs sooner, what differs later, and
    what differs at the same index but is not that model. So a model costs at most three solves.
    """
    model = find([], None)
    if model is None:
        return
    yield model.copy()
    regions = [(model, 0, len(model))] if model else []
    while regions:
        model, low, high = regions.pop()
        other = find(model[:low], model[low:high])
        if other is None:
            continue
        yield other.copy()
        split = next(i for i in range(low, high) if other[i] != model[i])
        parts = ((model, low, split), (model, split + 1, high), (other, split + 1, len(other)))
        regions += (part for part in parts if part[1] < part[2])
