/** A svelte-dialogue-tree module of 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `  lock${n}: [
    "** The gates of lock ${n} stand shut against the current. **",
    { text: "State your cargo, and be quick about it.", character: "keeper" },
    "Somewhere a dog barks. ** The rope creaks. **",
    // The toll is asked at every lock.
    { text: "Will you pay now or at the next gate?", character: "keeper" },
    [
      {
        label: "Pay",
        text: "Here is the toll, and a little over.",
        next: "lock${(n + 1) % scenes}",
      },
      {
        label: "Haggle",
        text: "It was half that last spring.",
        next: [
          { text: "Last spring the gates did not leak.", character: "keeper" },
          [
            { label: "Give in", text: "Very well.", next: "lock${(n + 7) % scenes}" },
            { label: "Swim", text: "I shall swim.", next: "lock0", disabled: true },
          ],
        ],
      },
    ],
  ],
`;
  const head = `import type { DialogueTree } from "svelte-dialogue-tree";
export const characters = { keeper: { name: "Keeper" } };
export const tree: DialogueTree<string, "keeper"> = {
`;
  return { path: "locks.ts", text: `${head}${Array.from({ length: scenes }, (_, n) => scene(n)).join("")}};\n` };
}
