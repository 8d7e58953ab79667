import type { Card } from "@skein/engine";
import { Placer } from "./placer";
import { EMPTY_SCENE, fileScene, type Scene, type SceneNode } from "./scene";

/** All of a card that bears on anything outside its own box. */
const shapeOf = ({ id, title, position, cluster, links }: Card): string =>
  JSON.stringify([id, title, position, cluster, links]);

/** One file's scene through its edits. Most keys change what is on one card, and then nothing is laid out again. */
export class LiveScene {
  private readonly placer = new Placer();
  private cards: readonly Card[] = [];
  private scene = EMPTY_SCENE;

  constructor(private readonly path: string) {}

  next(cards: readonly Card[]): Scene {
    const before = this.cards;
    const keepsShape =
      cards.length === before.length &&
      cards.every((card, at) => card === before[at] || shapeOf(card) === shapeOf(before[at] as Card));
    const changed = cards.filter((card, at) => card !== before[at]);
    this.cards = cards;
    if (!keepsShape) this.scene = fileScene(this.path, cards, this.placer);
    else if (changed.length > 0) {
      const nodes = new Map(this.scene.nodes);
      for (const card of changed) nodes.set(card.id, { ...(nodes.get(card.id) as SceneNode), kind: "card", card });
      this.scene = { nodes, edges: this.scene.edges };
    }
    return this.scene;
  }
}
