const NAME = "list";

/**
 * Only one tab works on the stored list: the one opened last. Resolves when any other has let go. `onAskedFor` must
 * store what is left.
 */
export function takeTheList(onAskedFor: () => Promise<void>): Promise<void> {
  const channel = new BroadcastChannel(NAME);
  channel.postMessage("wanted");
  return new Promise((onTaken) => {
    const askedFor = new Promise((resolve) => channel.addEventListener("message", resolve, { once: true }));
    void navigator.locks.request(NAME, async () => {
      onTaken();
      await askedFor;
      await onAskedFor();
    });
  });
}
