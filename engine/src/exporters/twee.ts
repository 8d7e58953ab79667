import type { ProjectIndex } from "../checker/project.ts";
import { rawType } from "../checker/types.ts";
import type { ProjectSettings } from "../files/settings.ts";
import { FormatError } from "../runtime/errors.ts";
import { zeroValue } from "../runtime/story.ts";
import { startNodeOf } from "../structure/start-nodes.ts";
import { tagsOf } from "../syntax/editor-headers.ts";
import { positionsOf } from "./layout.ts";
import type { Written } from "./notes.ts";
import { rewrite, type Rewritten } from "./rewrite.ts";
import type { Dialect, Option, Passage, Step } from "./steps.ts";
import { literal } from "./terms.ts";
import { tweeScript } from "./twee-script.ts";
import { quoted, TweeText } from "./twee-text.ts";

/** Passages and tags that Twee or SugarCube give a meaning of their own. */
const SPECIAL_TITLE =
  /^(?:Story(?:Title|Data|Init|Author|Banner|Caption|DisplayTitle|Interface|Menu|Settings|Share|Subtitle|Includes|Script)|Passage(?:Done|Footer|Header|Ready))$/;
const SPECIAL_TAG = /^(?:script|stylesheet|widget|init|nobr|Twine\..*)$/;

const TWEE: Dialect = {
  allowsTitle: (title) => !SPECIAL_TITLE.test(title) && !/[[\]|"\\]|->|<-/.test(title),
  hasRandom: true,
  hasVisited: false,
  nestsOptions: false,
};

const headerText = (text: string): string => text.replace(/[[\]{}\\]/g, "\\$&");

/** A macro on a line of its own. The backslash keeps that line from showing as an empty one. */
const macro = (text: string): string => `<<${text}>>\\`;

class PassageWriter {
  hasDetours = false;
  readonly text: TweeText;

  constructor(
    private readonly story: Rewritten,
    language: string,
  ) {
    this.text = new TweeText(language, story.notes);
  }

  get stack(): string {
    this.hasDetours = true;
    return this.story.names.own("detours", 0);
  }

  body({ steps }: Passage): string {
    // Some compilers leave an empty passage out.
    return this.steps(steps).join("\n").replace(/\\$/, "") || "/* The story ends here. */";
  }

  tags({ node, at }: Passage): string {
    const tags = (node ? tagsOf(node.syntax) : []).map((tag) => {
      if (!SPECIAL_TAG.test(tag)) return headerText(tag);
      this.story.notes.add(at, `The tag ${tag} would change how SugarCube treats this passage, so it is yarn-${tag}.`);
      return `yarn-${headerText(tag)}`;
    });
    return tags.length > 0 ? ` [${tags.join(" ")}]` : "";
  }

  private steps(steps: readonly Step[]): string[] {
    return steps.flatMap((step) => this.step(step));
  }

  private step(step: Step): string[] {
    const { text } = this;
    const { at } = step;
    switch (step.kind) {
      case "comment":
        return [`/* ${step.text.replaceAll("*/", "* /").replace(/<(?=<)/g, "< ")} */\\`];
      case "line":
        return [text.line(step.wording, at)];
      case "command": {
        const [name] = step.wording.text.split(" ", 1);
        this.story.notes.addOnce(at, `<<${name}>> does nothing until you handle it in setup.game.command.`);
        return [macro(`run setup.game.command(${text.command(step.wording, at)})`)];
      }
      case "set":
        return [macro(`set $${step.name} to ${text.term(step.value, at)}`)];
      case "call":
        return [macro(`run ${text.term(step.term, at)}`)];
      case "if": {
        const arms = step.arms.flatMap(({ condition, body, at }, index) => [
          macro(condition ? `${index === 0 ? "if" : "elseif"} ${text.term(condition, at)}` : "else"),
          ...this.steps(body),
        ]);
        return [...arms, macro("/if")];
      }
      case "options":
        return step.arms.flatMap((option) => this.link(option));
      case "push":
        return [macro(`run $${this.stack}.push(${quoted(step.title)})`)];
      case "forget":
        return [macro(`set $${this.stack} to []`)];
      case "pop":
        return [macro(`if $${this.stack}.length`), macro(`include \`$${this.stack}.pop()\``), macro("/if")];
      case "stop":
        return [];
      default:
        // <<goto>> would clear the page before the player had read it.
        return [macro(`include "${step.title}"`)];
    }
  }

  private link({ condition, wording, body: [first], at }: Option): string[] {
    const link = `[[${this.text.label(wording, at)}|${first?.kind === "goto" ? first.title : ""}]]`;
    return condition ? [macro(`if ${this.text.term(condition, at)}`), link, macro("/if")] : [link];
  }
}

/** A version 4 UUID that follows from the story's name, so that Twine takes each export for the same story. */
function ifidOf(name: string): string {
  let hash = 0x811c9dc5;
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => {
    for (const char of `${name}.`) hash = Math.imul(hash ^ (char.codePointAt(0) ?? 0), 0x01000193) ^ (hash >>> 15);
    return (hash >>> 28).toString(16).toUpperCase();
  });
}

/** Twee 3 for SugarCube 2. The project must have no errors. */
export function writeTwee(project: ProjectIndex, settings: ProjectSettings): Written {
  const story = rewrite(project, TWEE);
  const { names, passages } = story;
  const [first] = passages;
  if (!first) throw new FormatError("There is nothing to play yet. Add a node, and write a line in it.");
  const wanted = names.title(startNodeOf(project, settings.startNode) ?? "");
  const start = passages.find(({ title }) => title === wanted) ?? first;
  const writer = new PassageWriter(story, settings.baseLanguage);
  const positions = positionsOf(passages.map(({ node }) => node?.syntax));
  const written = passages.map((passage, index) => {
    const { x, y } = positions[index] ?? { x: 0, y: 0 };
    return `:: ${headerText(passage.title)}${writer.tags(passage)} {"position":"${x},${y}"}\n${writer.body(passage)}`;
  });

  const stack = writer.hasDetours ? writer.stack : undefined;
  const sets = Array.from(
    names.initial,
    ([name, value]) => `<<set $${name} to ${name === stack ? "[]" : writer.text.term(literal(value), first.at)}>>`,
  );
  const { functions, enums } = project.scope;
  const standIns = [...functions]
    .filter(([, { origin }]) => origin !== "builtIn")
    .map(([name, { returns }]) => `${quoted(name)}: () => ${JSON.stringify(zeroValue(rawType(returns, enums)))}`);
  const data = { ifid: ifidOf(settings.name), format: "SugarCube", "format-version": "2.37.3", start: start.title };
  const sections = [
    `:: StoryTitle\n${settings.name.replace(/\s+/g, " ").replace(/^[: ]+/, "") || "Untitled story"}`,
    `:: StoryData\n${JSON.stringify(data, undefined, 2)}`,
    `:: StoryScript [script]\n${tweeScript(quoted(settings.baseLanguage.replaceAll("_", "-")), standIns)}`,
    ...(sets.length > 0 ? [`:: StoryInit\n${sets.join("\n")}`] : []),
    ...written,
  ];
  return { text: `${sections.join("\n\n")}\n`, notes: story.notes.list() };
}
