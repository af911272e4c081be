// Node 20 lacks the global that the PDF library extends. Every browser that we support has it.
globalThis.Iterator ??= { prototype: Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())) };
