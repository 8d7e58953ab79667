import { safeColour, type Character, type CharacterEntry } from "@skein/engine";
import type { CSSProperties, ReactNode } from "react";
import { Portrait, usePortraitUrl } from "../project/portrait";
import { shownName } from "../ui/shown-name";

/** Someone who speaks or is in the cast, with their entry there if they have one. */
export interface Part extends CharacterEntry {
  member: Character | undefined;
}

/** A character's portrait, or their initial in their colour. */
export function Face({ part, size }: { part: Part; size: number }): ReactNode {
  const { member } = part;
  if (usePortraitUrl(member)) return <Portrait character={member} size={size} />;
  const initial = /[\p{L}\p{N}]/u.exec(shownName(part, member))?.[0] ?? "?";
  const style = { width: size, height: size, fontSize: size * 0.44, "--speaker": safeColour(member?.colour) };
  return <span className="face" aria-hidden data-initial={initial.toUpperCase()} style={style as CSSProperties} />;
}
