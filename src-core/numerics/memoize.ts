/** Builds the table for each whole number once. */
export function memoize<Table>(build: (size: number) => Table): (size: number) => Table {
  const tables = new Map<number, Table>();
  return (size) => {
    const table = tables.get(size) ?? build(size);
    tables.set(size, table);
    return table;
  };
}
