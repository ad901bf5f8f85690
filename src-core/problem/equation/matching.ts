/**
 * Gives as many lists as possible a member of their own, by Kuhn's augmenting paths. Each takes
 * its first member that is free, and displaces an earlier list only if none is.
 */
export function match<T>(lists: readonly (readonly T[])[]): (T | undefined)[] {
  const owners = new Map<T, number>();
  const place = (index: number, tried: Set<T>): boolean => {
    const canMove = (member: T): boolean =>
      !tried.has(member) && place(owners.get(member) as number, tried.add(member));
    const member = lists[index].find((each) => !owners.has(each)) ?? lists[index].find(canMove);
    if (member !== undefined) owners.set(member, index);
    return member !== undefined;
  };
  for (const index of lists.keys()) place(index, new Set());
  return lists.map((list, index) => list.find((member) => owners.get(member) === index));
}
