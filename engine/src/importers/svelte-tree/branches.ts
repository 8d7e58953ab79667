import type { Character } from "../../files/settings.ts";
import { literal, not } from "../build.ts";
import type { Branch, Expr, Part, Statement } from "../form.ts";
import { partsOf } from "./html.ts";
import type { Members, Source } from "./source.ts";
import type { Written } from "./values.ts";

const NOT_RUN = "This is code, which an import never runs.";

/** Reads branches, leaf by leaf. */
export class BranchReader {
  /** By name. */
  readonly cast = new Map<string, Character>();
  private readonly characters = new Map<string, Character>();
  /** The title of the node for a key of the tree in hand. */
  titleOf = (key: string): string => key;

  constructor(private readonly source: Source) {}

  /** Takes in a collection of characters. Anything else is passed over. */
  learn(collection: Written): void {
    for (const [key, value] of this.source.members(collection)?.named ?? []) {
      const character = this.character(value);
      if (character && !this.characters.has(key)) this.characters.set(key, character);
    }
  }

  branch(value: Written, depth = 0): Statement[] {
    const { source } = this;
    source.checkDepth(depth, value);
    const leaves = source.items(value);
    if (!leaves) return [source.codeTodo(value, NOT_RUN)];
    let isOver = false;
    const body: Statement[] = [];
    for (const leaf of leaves) {
      for (const comment of source.commentsBefore(leaf.start)) body.push(comment);
      const choices: Written[] | undefined = isOver ? undefined : source.items(leaf);
      if (isOver) body.push(source.todo(leaf, "Choices end a branch, so this is never shown."));
      else for (const statement of choices ? this.choices(choices, depth) : this.leaf(leaf)) body.push(statement);
      if (choices?.length) isOver = true;
    }
    return body.concat(source.commentsBefore(value.end));
  }

  private character(value: Written): Character | undefined {
    const { source } = this;
    const named = source.members(value)?.named;
    const [name, portraitPath] = [source.textOf(named?.get("name")), source.textOf(named?.get("avatarSrc"))];
    return name ? { name, ...(portraitPath ? { portraitPath } : {}) } : undefined;
  }

  private leaf(leaf: Written): Statement[] {
    const { source } = this;
    const members = source.members(leaf);
    if (!members) return this.lines(leaf, undefined, []);
    if (members.named.has("component")) return [source.todo(leaf, "Yarn cannot show a Svelte component.")];
    // Early versions of the library call it characterID.
    const whoKey = members.named.has("character") ? "character" : "characterID";
    const [text, who] = [members.named.get("text"), members.named.get(whoKey)];
    if (!text) return [source.todo(leaf, "This is no text, component or list of choices.")];
    const key = source.textOf(who);
    const character = key ? (this.characters.get(key) ?? { name: key }) : who && this.character(who);
    if (character) this.cast.set(character.name, character);
    const taken = character || key === "" ? ["text", whoKey] : ["text"];
    return [...this.leftOver(members, taken), ...this.lines(text, character?.name, [])];
  }

  /** Each `** narration **` is a line of its own, with no speaker. */
  private lines(value: Written, speaker: string | undefined, tags: string[]): Statement[] {
    const { source } = this;
    const text = source.textOf(value);
    if (text === undefined) return [source.codeTodo(value, NOT_RUN)];
    const line = (piece: string, isNarration: boolean): Statement => ({
      kind: "line",
      speaker: speaker && !isNarration ? [speaker] : undefined,
      text: partsOf(piece, () => source.lineOf(value)),
      tags: isNarration ? ["narration"] : tags,
    });
    if (!text.includes("**")) return [line(text, false)];
    const pieces = text.split("**");
    if (pieces.length % 2 === 0) pieces.push(pieces.splice(-2).join("**"));
    return pieces
      .map((piece, at) => (piece.trim() ? line(piece, at % 2 === 1) : undefined))
      .filter((each) => each !== undefined);
  }

  private choices(choices: readonly Written[], depth: number): Statement[] {
    const statements: Statement[] = [];
    const branches: Branch[] = [];
    for (const choice of choices) {
      const members = this.source.members(choice);
      if (members?.named.has("label")) branches.push(this.choice(choice, members, depth));
      else
        statements.push(this.source.codeTodo(choice, "This is no choice with a label, or only running it could tell."));
    }
    return [...statements, { kind: "options", branches }];
  }

  private choice(choice: Written, members: Members, depth: number): Branch {
    const { source } = this;
    const comments = source.commentsBefore(choice.start);
    const [label = choice, said, next, disabled] = ["label", "text", "next", "disabled"].map((key) =>
      members.named.get(key),
    );
    const words = source.textOf(label);
    let text: Part[] = words === undefined ? [source.todo(label, NOT_RUN)] : partsOf(words, () => source.lineOf(label));
    const title = source.textOf(members.named.get("titleTag"));
    const marker = { kind: "markup", name: "title" } as const;
    if (title) text = [{ ...marker, form: "open", properties: { title } }, ...text, { ...marker, form: "close" }];
    const taken = ["label", "text", "next", "disabled", ...(title === undefined ? [] : ["titleTag"])];
    const reply = said ? this.lines(said, undefined, ["player"]) : [];
    const body = [...comments, ...this.leftOver(members, taken), ...reply, ...(next ? this.next(next, depth) : [])];
    return { text, when: disabled && this.availability(disabled), body };
  }

  /** Choices are last in their branch, so one that leads nowhere ends the dialogue, as it should. */
  private next(next: Written, depth: number): Statement[] {
    const found = this.source.resolve(next);
    if (found.kind !== "plain") return this.branch(next, depth + 1);
    if (!found.value && found.value !== 0) return [];
    return [{ kind: "jump", target: { title: this.titleOf(String(found.value)), line: this.source.lineOf(next) } }];
  }

  private availability(disabled: Written): Expr | undefined {
    const found = this.source.resolve(disabled);
    if (found.kind === "plain") return found.value ? literal(false) : undefined;
    return not(
      this.source.codeTodo(disabled, "Code decides when this choice is disabled. Here it is always available."),
    );
  }

  private leftOver({ named, lost }: Members, taken: readonly string[]): Statement[] {
    const { source } = this;
    const todos = lost.map((span) =>
      source.todo(span, "This is replaced by a later key, or only running it could tell."),
    );
    for (const [key, value] of named) {
      if (taken.includes(key)) continue;
      const found = source.codeTodo(value, `Yarn has no counterpart for this ${key}.`);
      todos.push(found.text.startsWith(key) ? found : { ...found, text: `${key}: ${found.text}` });
    }
    return todos;
  }
}
