import type { LanguageContent } from "@skein/engine";
import { createStore } from "zustand/vanilla";
import { LanguageDocument, languageRoom, linesMap } from "../model/language";
import type { SideRooms } from "../sync/side-rooms";
import { History } from "./undo";

/** A language that this tab has loaded. */
export class OpenLanguage extends LanguageDocument {
  /** Counts changes. */
  readonly changes = createStore(() => 0);
  /** Of what this writer has translated, which comes with no origin. */
  readonly history: History;

  constructor(
    readonly code: string,
    readonly shared: ConstructorParameters<typeof LanguageDocument>[0],
  ) {
    super(shared);
    // A writer who may not translate has nothing in it.
    this.history = new History(shared, () => true, [linesMap(shared)]);
    this.history.manager.addTrackedOrigin(null);
    this.follow(() => this.changes.setState((count) => count + 1));
  }
}

/** A project's languages. None is loaded until it is opened. */
export class Languages {
  readonly loaded = createStore<ReadonlyMap<string, OpenLanguage>>(() => new Map());

  constructor(
    private readonly projectId: string,
    private readonly rooms: SideRooms,
  ) {}

  async open(code: string): Promise<OpenLanguage> {
    const { provider } = await this.rooms.open(languageRoom(this.projectId, code));
    const loaded = this.loaded.getState();
    const language = loaded.get(code) ?? new OpenLanguage(code, provider.doc);
    if (!loaded.has(code)) this.loaded.setState(new Map(loaded).set(code, language), true);
    return language;
  }

  /** The stored languages, with those that are loaded here as this tab has them. */
  over(stored: readonly LanguageContent[], codes: readonly string[]): LanguageContent[] {
    return codes.flatMap(
      (code) => this.loaded.getState().get(code)?.content(code) ?? stored.find((each) => each.code === code) ?? [],
    );
  }
}
