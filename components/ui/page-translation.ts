// A browser that translates a page takes its text nodes out, and puts <font> elements in. React still holds those
// nodes: it throws when it removes one or inserts before one, and what it writes into one is never seen. So what a
// translator does to an element's children is noted, and taken back just before React touches any of them. The
// browser then translates that element again.

/** What a translator has done to one element's children. */
interface Changes {
  /** The children that it took out or moved, each with a comment that keeps its place. */
  places: Map<Node, Comment>;
  /** What text nodes said before it wrote into them. */
  words: Map<Node, string>;
  added: Set<Node>;
}

type Insert = (this: Node, node: Node, before: Node | null) => Node;
type Handle = (this: Node, node: Node) => Node;

/** React marks the nodes that it holds on to. An element's only text has no mark, and is written afresh on each change. */
const isReacts = (node: Node): boolean => Object.keys(node).some((key) => key.startsWith("__reactFiber$"));
const isFont = (node: Node | null): boolean => node?.nodeName === "FONT";

/** An element's children as they were before some changes to them. */
function childrenBefore(parent: Node, records: readonly MutationRecord[]): Node[] {
  let children: Node[] = [...parent.childNodes];
  for (const { addedNodes, removedNodes, previousSibling } of records.toReversed()) {
    const added = new Set(addedNodes);
    children = children.filter((child) => !added.has(child));
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes);
  }
  return children;
}

export function guardAgainstTranslators(): () => void {
  const prototype: { insertBefore: Insert; appendChild: Handle; removeChild: Handle } = Node.prototype;
  const { insertBefore, appendChild, removeChild } = prototype;
  const changesIn = new WeakMap<Node, Changes>();
  /** For each node that a translator has touched, the element in which React has it. */
  const homes = new WeakMap<Node, Node>();
  /** Since the last look, the nodes that were taken out as React does it. */
  let removed = new WeakSet<Node>();

  const note = (parent: Node, own: readonly MutationRecord[], all: readonly MutationRecord[]): void => {
    const changes = changesIn.get(parent) ?? { places: new Map(), words: new Map(), added: new Set() };
    changesIn.set(parent, changes);
    const before = childrenBefore(parent, own);
    const taken = new Set(own.flatMap(({ removedNodes }) => [...removedNodes]));
    for (const child of parent.childNodes) if (!before.includes(child) && !isReacts(child)) changes.added.add(child);
    let last: Node | undefined;
    for (const child of before) {
      if (!taken.has(child)) last = child;
      else if (isReacts(child) && !changes.places.has(child) && (child instanceof Text || child.isConnected)) {
        const place = new Comment();
        last = insertBefore.call(parent, place, last ? last.nextSibling : parent.firstChild);
        changes.places.set(child, place);
        homes.set(child, parent);
      }
    }
    for (const { target, oldValue } of all) {
      if (oldValue === null || changes.words.has(target) || !before.includes(target)) continue;
      changes.words.set(target, oldValue);
      homes.set(target, parent);
    }
  };
  const look = (records: readonly MutationRecord[]): void => {
    const parents = new Set<Node>();
    for (const { target, removedNodes } of records)
      for (const node of removedNodes) {
        if (!(node instanceof Text) || parents.has(target) || !isReacts(node)) continue;
        const addsFont = (each: MutationRecord): boolean => each.target === target && [...each.addedNodes].some(isFont);
        // A text that React moves is still there.
        if (removed.has(node) ? records.some(addsFont) : node.parentNode !== target) parents.add(target);
      }
    removed = new WeakSet();
    for (const parent of parents)
      note(
        parent,
        records.filter(({ target }) => target === parent),
        records,
      );
    observer.takeRecords();
  };
  const observer = new MutationObserver(look);

  /** Undoes the translation around a node. If it is astray, that may be so new that it has not been noted. */
  const bringBack = (node: Node, isAstray: boolean): void => {
    if (!homes.has(node) && !(isAstray && isReacts(node))) return;
    look(observer.takeRecords());
    const parent = homes.get(node);
    const changes = parent && changesIn.get(parent);
    if (!changes) return;
    changesIn.delete(parent);
    for (const [child, place] of changes.places) place.replaceWith(child);
    for (const [child, words] of changes.words) (child as Text).data = words;
    for (const child of changes.added) if (child.parentNode === parent) removeChild.call(parent, child);
    for (const child of [...changes.places.keys(), ...changes.words.keys()]) homes.delete(child);
    observer.takeRecords();
  };

  // A translator that is a script of the page calls these too, with a <font> to put in or just put in.
  prototype.insertBefore = function (node, before) {
    if (!isFont(node) && !isFont(this)) {
      bringBack(node, false);
      if (before) bringBack(before, before.parentNode !== this);
    }
    return insertBefore.call(this, node, before);
  };
  prototype.appendChild = function (node) {
    if (!isFont(this)) bringBack(node, false);
    return appendChild.call(this, node);
  };
  prototype.removeChild = function (node) {
    if (node.parentNode !== this || !isFont(node.previousSibling)) bringBack(node, node.parentNode !== this);
    removed.add(node);
    return removeChild.call(this, node);
  };
  Object.defineProperty(Text.prototype, "nodeValue", {
    configurable: true,
    get(this: Text): string {
      return this.data;
    },
    set(this: Text, words: string | null): void {
      bringBack(this, !this.isConnected);
      this.data = words ?? "";
    },
  });
  observer.observe(document.body, { subtree: true, childList: true, characterDataOldValue: true });
  return () => {
    observer.disconnect();
    Object.assign(prototype, { insertBefore, appendChild, removeChild });
    Reflect.deleteProperty(Text.prototype, "nodeValue");
  };
}
