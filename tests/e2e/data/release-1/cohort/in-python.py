from exam import Leaf, Tree


def clamp(limit: int, n: int) -> int:
    return max(0, min(limit, n))


def evens(items: list[int]) -> list[int]:
    return [n for n in items if n % 2 == 0]


def depth(tree: Tree) -> int:
    return 0 if isinstance(tree, Leaf) else 1 + max(depth(tree.left), depth(tree.right))
