export type InTurn = <T>(task: () => Promise<T>) => Promise<T>;

/** Runs tasks one at a time, so that one read-then-write cannot undo another. */
export function takeTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => undefined);
    return result;
  };
}
